using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class PositionRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet(
            "/positions",
            async (Sequencer ring, HttpRequest request, string? firm, string? product, int? limit, string? format) =>
                Listing.Of(
                    request, format,
                    await ring.QueryAsync(exchange => Positions(exchange, firm, product, limit ?? int.MaxValue))))
        .Lists<PositionView>("Positions by firm, account and contract, with the day's variation margin.");

    private static List<PositionView> Positions(Exchange exchange, string? firm, string? product, int limit)
    {
        if (limit < 1)
            throw new RefusedException("The limit must be 1 or more.");

        var chosen = from future in exchange.Chosen(product).SelectMany(market => market.Futures)
                     from held in future.Positions.ByAccount
                     where firm is null || held.Key.Firm.Name == firm
                     select (Future: future, held.Key, held.Value);

        // The limit comes before the sort, or it would save the ring's thread nothing.
        return
        [
            .. from row in chosen.Take(limit)
               orderby row.Key.Firm.Name, row.Key.Account, row.Future.Market.Product.Symbol, row.Future.Terms.Ends
               select View(row.Future, row.Key, row.Value),
        ];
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
