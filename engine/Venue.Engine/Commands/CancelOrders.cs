using System.Text.Json.Serialization;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Cancels a trader's live orders, oldest first: all, those of one book or product and one side, or one by name.
/// </summary>
internal sealed record CancelOrders(string Trader, string Reason) : OperatorCommand
{
    public string? Symbol { get; init; }

    /// <summary>Whether the symbol also stands for the months, options and listings that are named by it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRoot { get; init; }

    public Side? Side { get; init; }

    public string? ClOrdId { get; init; }

    /// <summary>Leaves GTC and GTD orders, which are meant to outlast a connection.</summary>
    public bool SparesGoodTill { get; init; }

    public List<OrderSlot> Choose(Exchange exchange) => exchange.Members.FindTrader(Trader) is { } trader
        ? Live(exchange.Orders, trader).FindAll(slot => IsChosen(exchange.Orders[slot]))
        : [];

    public override void ApplyTo(Exchange exchange)
    {
        var markets = new HashSet<Market>();
        foreach (var slot in Choose(exchange))
        {
            markets.Add(exchange.Markets.Of(exchange.Orders[slot].Book));
            exchange.Orders[slot].Cancel(Reason);
        }

        // A book in its auction may no longer cross.
        foreach (var market in markets.OrderBy(market => market.Rank))
            exchange.Timekeeper.Review(market);
    }

    private List<OrderSlot> Live(OrderStore orders, Trader trader) =>
        ClOrdId is null ? orders.LiveOf(trader)
        : trader.Slots[ClOrdId] is { IsNone: false } slot && orders[slot].IsLive ? [slot]
        : [];

    private bool IsChosen(in Order order) =>
        (Symbol is null || order.Book.Symbol == Symbol || order.Book.Product.Symbol == Symbol
            || (IsRoot && order.Book.Product.Instrument?.AsNamed().Root == Symbol))
        && (Side is null || order.Side == Side)
        && !(SparesGoodTill && order.TimeInForce is TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate);
}
