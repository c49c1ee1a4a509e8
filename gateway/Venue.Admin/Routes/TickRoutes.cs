using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>
/// Lets a list of orders or trades in many books show each price with its own decimals, after one more call.
/// </summary>
internal static class TickRoutes
{
    private const int MostSymbols = 100;

    /// <summary>
    /// A total return future is quoted in basis points, but clears in index points to a fixed number of decimals.
    /// </summary>
    private static readonly decimal IndexPointTick = new(1, 0, 0, isNegative: false, TotalReturnTerms.PriceDecimals);

    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet("/ticks", (Sequencer ring, string[] symbol) => symbol.Length > MostSymbols
            ? throw new RefusedException($"Ask for at most {MostSymbols} symbols at a time.")
            : ring.QueryAsync(exchange => Ticks(exchange, symbol)))
        .WithSummary(
            "The tick of each book's quoted and clearing prices. Repeat symbol for up to 100 books; unknown ones are "
                + "left out.");

    private static List<TickView> Ticks(Exchange exchange, string[] symbols) =>
    [
        .. symbols.Select(exchange.Markets.Find).OfType<Book>().Select(book => new TickView(
            book.Symbol, book.Tick.ToDecimal(),
            book.Product.TotalReturn is null ? book.Product.Tick.ToDecimal() : IndexPointTick,
            book.Product.TotalReturn is not null)),
    ];

    internal sealed record TickView(string Symbol, decimal Tick, decimal ClearingTick, bool InBasisPoints);
}
