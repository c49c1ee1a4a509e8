using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway.SessionManagement;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>With no price, a market order.</summary>
internal sealed record TicketRequest(
    string Symbol, string Side, decimal Quantity, decimal? Price = null, string TimeInForce = "day",
    string? Account = null);

/// <summary>
/// The operator's own orders. They come from a trader with no FIX session, and are journaled like any other.
/// </summary>
internal static class TicketRoutes
{
    /// <summary>A session's trader has its FIX version in its name, so none can be this one.</summary>
    private const string TraderName = "(ticket)";

    /// <summary>Listing the ticket walks its ClOrdIDs on the ring's thread, so there may not be many.</summary>
    private const int MostIds = 2000;
    private const int MostOpen = 100;
    private const int EndedShown = 20;

    private static readonly Dictionary<string, TimeInForce> Lifetimes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["day"] = TimeInForce.Day,
        ["gtc"] = TimeInForce.GoodTillCancel,
        ["ioc"] = TimeInForce.ImmediateOrCancel,
        ["fok"] = TimeInForce.FillOrKill,
    };

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/ticket/orders", (Sequencer ring) => ring.QueryAsync(Orders))
            .WithSummary("The ticket's open orders, and then its latest ended ones, each newest first.");
        api.MapPost("/ticket/orders", (Sequencer ring, TicketRequest ticket) =>
                ring.CallAsync(core => Enter(core, ticket)))
            .WithSummary("Enters an order for the firm CONSOLE, and answers with what became of it.");
        api.MapPost("/ticket/orders/{id}/cancel", (Sequencer ring, long id) =>
                ring.CallAsync(core => Cancel(core, id)))
            .WithSummary("Cancels one of the ticket's orders.");
    }

    private static OrderRequest Request(TicketRequest ticket) => new()
    {
        ClOrdId = "",
        Symbol = ApiValues.Identifier(ticket.Symbol, "symbol")!,
        Account = string.IsNullOrEmpty(ticket.Account) ? null
            : ticket.Account.All(letter => char.IsBetween(letter, ' ', '~'))
                ? ApiValues.Identifier(ticket.Account, "account")
            : throw new RefusedException("The account must be printable ASCII text, since it goes out over FIX."),
        Side = ApiValues.Choice<Side>(ticket.Side, "side"),
        Type = ticket.Price is null ? OrderType.Market : OrderType.Limit,
        Quantity = ticket.Quantity,
        Price = ticket.Price is { } price ? Price.From(price) : null,
        TimeInForce = Lifetimes.TryGetValue(ticket.TimeInForce, out var lifetime)
            ? lifetime
            : throw new RefusedException($"The timeInForce must be one of {string.Join(", ", Lifetimes.Keys)}."),
    };

    public static TicketOrderView Enter(JournaledExchange core, TicketRequest ticket)
    {
        var request = Request(ticket);

        // An unknown symbol is refused here, since a reject would carry it, unchecked, to a drop copy.
        if (core.Exchange.Instruments.Find(new InstrumentName(request.Symbol)).Unlisted is null)
            request.Symbol = core.Exchange.Markets.Book(request.Symbol).Symbol;
        if (core.Exchange.Members.FindTrader(TraderName) is null)
            core.Execute(new AdmitTrader(TraderName, FirmAccess.ConsoleFirm));

        var trader = core.Exchange.Members.FindTrader(TraderName)!;
        if (trader.OpenOrders >= MostOpen)
            throw new RefusedException($"The ticket may have {MostOpen} open orders; cancel some.", Refusal.Conflict);
        if (trader.Slots.Count >= MostIds)
            throw new RefusedException(
                $"The ticket takes {MostIds} orders and cancels a day; send more over FIX.", Refusal.Conflict);

        return Submit(core, trader, request);
    }

    public static TicketOrderView Cancel(JournaledExchange core, long id)
    {
        var orders = core.Exchange.Orders;
        var trader = core.Exchange.Members.FindTrader(TraderName);
        var slot = trader is null ? OrderSlot.None : orders.Find(trader, clOrdId: null, id);
        if (trader is null || slot.IsNone)
            throw new RefusedException(
                $"The ticket has no order {id}; `venue ctl ticket orders` lists them.", Refusal.NotFound);

        var order = orders[slot];
        return Submit(core, trader, new OrderRequest
        {
            Kind = RequestKind.Cancel,
            ClOrdId = "",
            OrigClOrdId = order.ClOrdId,
            Symbol = order.Book.Symbol,
            Side = order.Side,
        });
    }

    private static TicketOrderView Submit(JournaledExchange core, Trader trader, OrderRequest request)
    {
        // Whatever is accepted uses up an ExecID, so the next one makes a ClOrdID that needs no counter of its own.
        request.ClOrdId = $"ticket-{core.Exchange.Stamps.LastExecId + 1}";
        return core.Submit(trader.Id, request) is { } rejection
            ? throw new RefusedException(rejection.Text, Refusal.Conflict)
            : Query.AfterCommand(() => View(core.Exchange.Orders[trader.Slots[request.ClOrdId]]));
    }

    private static List<TicketOrderView> Orders(Exchange exchange)
    {
        if (exchange.Members.FindTrader(TraderName) is not { } trader)
            return [];

        var orders = exchange.Orders;
        return
        [
            .. trader.Slots.All.Distinct().OrderByDescending(slot => (orders[slot].IsLive, orders[slot].Id))
                .Take(trader.OpenOrders + EndedShown).Select(slot => View(orders[slot])),
        ];
    }

    private static TicketOrderView View(Order order) => new(
        order.Id, order.Book.Symbol, ApiValues.Word(order.Side), order.Book.Quantity(order.Quantity),
        order.Type.HasLimit() ? order.Price.ToDecimal() : null,
        WordFor(order.TimeInForce), order.Account,
        ApiValues.Word(order.Status),
        order.Book.Quantity(order.Filled), order.Filled == 0 ? null : order.AveragePrice.ToDecimal(),
        order.Book.Quantity(order.Leaves));

    private static string WordFor(TimeInForce lasts) => Lifetimes.First(lifetime => lifetime.Value == lasts).Key;
}
