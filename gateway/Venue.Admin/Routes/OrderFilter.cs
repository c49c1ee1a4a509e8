using Microsoft.AspNetCore.Mvc;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Gateway.Reports;
using Venue.Gateway.Sessions;

namespace Venue.Admin.Routes;

internal delegate bool OrderTest(in Order order);

/// <summary>Which orders a list is to have. Letter case does not count, and an unknown name matches none.</summary>
internal sealed record OrderFilter
{
    [FromQuery(Name = "session")]
    public string? Session { get; init; }

    [FromQuery(Name = "version")]
    public string? Version { get; init; }

    [FromQuery(Name = "firm")]
    public string? Firm { get; init; }

    [FromQuery(Name = "account")]
    public string? Account { get; init; }

    [FromQuery(Name = "symbol")]
    public string? Symbol { get; init; }

    [FromQuery(Name = "side")]
    public string? Side { get; init; }

    [FromQuery(Name = "status")]
    public string? Status { get; init; }

    [FromQuery(Name = "clOrdId")]
    public string? ClOrdId { get; init; }

    [FromQuery(Name = "scripted")]
    public bool? Scripted { get; init; }

    [FromQuery(Name = "simulated")]
    public bool? Simulated { get; init; }

    private const string Open = "open";
    private const string Ended = "ended";

    /// <summary>Looks the names up once, on the ring's thread, so that testing an order is cheap.</summary>
    public OrderTest Prepare(Exchange exchange, FixGateway gateway)
    {
        var traders = ChosenTraders(exchange, gateway);
        var named = exchange.Members.Traders.Select(trader => ClOrdId is null ? OrderSlot.None : trader.Slots[ClOrdId])
            .Where(slot => slot != OrderSlot.None)
            .ToHashSet();
        var isInBook = ApiValues.BookFilter(exchange, Symbol);
        var side = ChosenSide();
        var (isLive, status) = ChosenStatus();
        return (in order) =>
            (isLive is null || order.IsLive == isLive) && (status is null || order.ReportedStatus == status)
            && (side is null || order.Side == side)
            && order.Trader.Id < traders.Length && traders[order.Trader.Id]
            && isInBook(order.Book) && order.Account.Is(Account)
            && (ClOrdId is null || (named.Count > 0 ? named.Contains(order.Slot) : order.ClOrdId.Is(ClOrdId)))
            && (Scripted is null || exchange.Scripts.ByOrderId.ContainsKey(order.Id) == Scripted);
    }

    public Func<RejectedOrder, bool> ForRejected(Exchange exchange, FixGateway gateway)
    {
        var traders = ChosenTraders(exchange, gateway);
        var isInBook = ApiValues.BookFilter(exchange, Symbol);
        var side = ChosenSide();
        var isWanted = Scripted != true && ChosenStatus() is (not true, null or OrderStatus.Rejected);
        return order => isWanted && traders[order.Trader.Id] && (side is null || order.Side == side)
            && order.ClOrdId.Is(ClOrdId) && order.Account.Is(Account)
            && (order.Symbol.Is(Symbol) || (exchange.Markets.Find(order.Symbol) is { } book && isInBook(book)));
    }

    /// <summary>By trader id.</summary>
    private bool[] ChosenTraders(Exchange exchange, FixGateway gateway)
    {
        var version = SessionRoutes.Version(Version);
        var firm = Firm is null ? null : exchange.Members.Spelled(Firm);
        var simulated = gateway.SimulatedFirms();
        var isSpelled = exchange.Members.Traders.Any(trader => gateway.SessionOf(trader)?.CompId == Session);
        return [.. exchange.Members.Traders.Select(trader => IsChosen(trader, gateway.SessionOf(trader)))];

        bool IsChosen(Trader trader, SessionKey? session) =>
            (firm is null || trader.Firm.Name == firm)
            && (Session is null || (isSpelled ? session?.CompId == Session : (session?.CompId).Is(Session)))
            && (version is null || session?.Version == version)
            && (Simulated is null || simulated.Contains(trader.Firm.Name) == Simulated);
    }

    private Side? ChosenSide() => Side is null ? null : ApiValues.Choice<Side>(Side, "side");

    private (bool? IsLive, OrderStatus? Status) ChosenStatus()
    {
        var statuses = Enum.GetValues<OrderStatus>().ToDictionary(ApiValues.Word);
        return Status?.ToLowerInvariant() switch
        {
            null => (null, null),
            Open => (true, null),
            Ended => (false, null),
            var word when statuses.TryGetValue(word, out var status) => (null, status),
            _ => throw new RefusedException(
                $"The status must be one of {Open}, {Ended}, {string.Join(", ", statuses.Keys)}."),
        };
    }
}
