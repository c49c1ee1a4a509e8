using Microsoft.AspNetCore.Mvc;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Gateway;

namespace Venue.Admin.Routes;

/// <summary><c>search</c> is a part of a firm, an account or a contract, in any letter case.</summary>
internal sealed record PositionFilter
{
    [FromQuery(Name = "firm")]
    public string? Firm { get; init; }

    [FromQuery(Name = "product")]
    public string? Product { get; init; }

    [FromQuery(Name = "search")]
    public string? Search { get; init; }

    [FromQuery(Name = "simulated")]
    public bool? Simulated { get; init; }

    [FromQuery(Name = "limit")]
    public int? Limit { get; init; }
}

internal static class PositionRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet(
            "/positions",
            async (FixGateway gateway, HttpRequest request, [AsParameters] PositionFilter filter, string? format) =>
                Listing.Of(
                    request, format,
                    await gateway.Sequencer.QueryAsync(exchange =>
                        Positions(exchange, filter, gateway.SimulatedFirms()))))
        .Lists<PositionView>("Positions by firm, account and contract, with the day's variation margin.");

    private static List<PositionView> Positions(Exchange exchange, PositionFilter filter, HashSet<string> simulated)
    {
        var limit = filter.Limit ?? int.MaxValue;
        if (limit < 1)
            throw new RefusedException("The limit must be 1 or more.");

        var chosen = from future in exchange.Chosen(filter.Product).SelectMany(market => market.Futures)
                     from held in future.Positions.ByAccount
                     let firm = held.Key.Firm.Name
                     where filter.Firm is null || firm == filter.Firm
                     where filter.Simulated is null || simulated.Contains(firm) == filter.Simulated
                     where Has(firm) || Has(held.Key.Account) || Has(future.Symbol)
                     select (Future: future, held.Key, held.Value);

        // The limit comes before the sort, or it would save the ring's thread nothing.
        return
        [
            .. from row in chosen.Take(limit)
               orderby row.Key.Firm.Name, row.Key.Account, row.Future.Market.Product.Symbol, row.Future.Terms.Ends
               select View(row.Future, row.Key, row.Value),
        ];

        bool Has(string name) => name.Contains(filter.Search ?? "", StringComparison.OrdinalIgnoreCase);
    }

    private static PositionView View(Future future, AccountKey account, Position position)
    {
        var product = future.Market.Product;
        return new PositionView(
            account.Firm.Name, account.Account, future.Symbol,
            future.IsCashSettled ? 0 : product.QuantityOf(position.Quantity),
            product.QuantityOf(position.Quantity - position.PricedQuantity), future.Mark.Shown(),
            future.Mark is { } mark ? product.Money(position.MarginAt(mark)) : null, product.Money(position.Paid),
            product.Currency,
            future.IsCashSettled ? product.QuantityOf(position.Quantity) : null);
    }
}
