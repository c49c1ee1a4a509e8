using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class BookRoutes
{
    private const int CurveLevels = 200;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/books/{symbol}", (Sequencer ring, string symbol, int? depth) =>
                ring.QueryAsync(exchange => View(exchange, exchange.Markets.Book(symbol), depth ?? 0)))
            .WithSummary("A book's phase and its price levels, best first; with depth, only that many on each side.");
        api.MapGet("/books/{symbol}/auction", async (Sequencer ring, string symbol) =>
                Curves(await ring.QueryAsync(exchange => View(exchange, exchange.Markets.Book(symbol), CurveLevels))))
            .WithSummary("A book's demand and supply curves, from the best price outwards, and its indicative price.");
    }

    private static AuctionView Curves(BookView book) =>
        new(book.Symbol, book.Phase, book.Indicative, Cumulative(book.Bids), Cumulative(book.Asks));

    private static List<LevelView> Cumulative(List<LevelView> levels)
    {
        decimal lots = 0;
        return levels.ConvertAll(level => level with { Quantity = lots += level.Quantity });
    }

    private static BookView View(Exchange exchange, Book book, int depth)
    {
        if (depth < 0)
            throw new RefusedException("The depth must be a number of levels, or 0 for all.");

        var day = book.Statistics;
        return new BookView(
            book.Symbol,
            book.Phase.Name(),
            Levels(book, book.Bids, depth),
            Levels(book, book.Offers, depth),
            book.Indicative is var (price, volume) ? new LevelView(price.ToDecimal(), book.Quantity(volume)) : null,
            new StatisticsView(
                day.Open?.ToDecimal(), day.High?.ToDecimal(), day.Low?.ToDecimal(), day.Last?.ToDecimal(),
                book.Quantity(day.Volume)),
            ImpliedView.Of(exchange, book),
            HoldView.Of(exchange, book));
    }

    private static List<LevelView> Levels(Book book, PriceLadder ladder, int depth)
    {
        var levels = new List<LevelView>();
        foreach (var level in ladder)
        {
            levels.Add(new LevelView(level.Price.ToDecimal(), book.Quantity(level.Shown)));
            if (levels.Count == depth)
                break;
        }

        return levels;
    }
}
