using Microsoft.AspNetCore.Mvc;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway;

namespace Venue.Admin.Routes;

internal delegate bool OrderTest(in Order order);

/// <summary>Which orders a list is to have. A name that the venue does not know matches none.</summary>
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

    private const string Open = "open";
    private const string Ended = "ended";

    /// <summary>Looks the names up once, on the ring's thread, so that testing an order is cheap.</summary>
    public OrderTest Prepare(Exchange exchange, FixGateway gateway)
    {
        var version = SessionRoutes.Version(Version);
        var firm = Firm is null ? null : exchange.Members.Spelled(Firm);
        var traders = exchange.Members.Traders.Select(IsChosen).ToArray();
        var named = ClOrdId is null
            ? null
            : exchange.Members.Traders.Select(trader => trader.Slots[ClOrdId]).ToHashSet();
        var product = Symbol is null ? null : exchange.Markets.FindMarket(Symbol)?.Product.Symbol;
        var book = Symbol is null ? null : exchange.Markets.Find(Symbol);
        var side = Side is null ? (Side?)null : ApiValues.Choice<Side>(Side, "side");
        var (isLive, status) = ChosenStatus();
        return (in order) =>
            (isLive is null || order.IsLive == isLive) && (status is null || order.ReportedStatus == status)
            && (side is null || order.Side == side) && (named is null || named.Contains(order.Slot))
            && order.Trader.Id < traders.Length && traders[order.Trader.Id]
            && (Symbol is null || order.Book == book || order.Book.Product.Symbol == product)
            && (Account is null || order.Account == Account)
            && (Scripted is null || exchange.Scripts.ByOrderId.ContainsKey(order.Id) == Scripted);

        bool IsChosen(Trader trader) =>
            (firm is null || trader.Firm.Name == firm)
            && (Session is null || gateway.SessionOf(trader)?.CompId == Session)
            && (version is null || gateway.SessionOf(trader)?.Version == version);
    }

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
