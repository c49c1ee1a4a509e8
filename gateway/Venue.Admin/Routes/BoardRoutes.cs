using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>
/// The whole venue at a glance. The work depends on the catalogue alone, and not on orders or trades.
/// </summary>
internal static class BoardRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/timelines", async (Sequencer ring, [AsParameters] ProductPage page) =>
                (await page.ReadAsync<Schedule>(ring, (_, market) => [Schedule.Of(market)])).ConvertAll(Timeline))
            .WithSummary("Every product's scheduled phases and price windows for the day.");
        api.MapGet("/timelines/{product}", async (Sequencer ring, string product) =>
                Timeline(await ring.QueryAsync(exchange => Schedule.Of(exchange.Markets.Market(product)))))
            .WithSummary("One product's scheduled phases and price windows for the day.");
        api.MapGet("/quotes", (Sequencer ring, [AsParameters] ProductPage page) =>
                page.ReadAsync(ring, (exchange, market) => Quoted(market, page).Select(book => Quote(exchange, book))))
            .WithSummary("Best prices and volume: of each product's busiest future, or of all one product's books.");
    }

    private static IEnumerable<Book> Quoted(Market market, ProductPage page) =>
        page.Product is not null ? ProductRoutes.Listed(market) : Busiest(market) is { } book ? [book] : [];

    /// <summary>With no volume or orders to tell them apart, the nearest future.</summary>
    private static Book? Busiest(Market market) =>
        market.Futures.Select(future => future.Book).Where(book => book.IsListed)
            .MinBy(book => (-book.Statistics.Volume, !book.HasOrders, book.Front.Terms.Ends));

    private static QuoteView Quote(Exchange exchange, Book book) => new(
        book.Symbol, book.Product.Symbol, ApiValues.Word(book.Kind), book.Phase.Name(), book.Tick.ToDecimal(),
        Shown(book, book.Bids), book.Bids.Best?.Price.ToDecimal(), book.Offers.Best?.Price.ToDecimal(),
        Shown(book, book.Offers),
        book.Statistics.Last.Shown(), book.Indicative?.Price.ToDecimal(), book.Quantity(book.Statistics.Volume),
        ImpliedView.Of(exchange, book), HoldView.Of(exchange, book));

    private static decimal? Shown(Book book, PriceLadder side) =>
        side.Best is { } best ? book.Quantity(best.Shown) : null;

    private static TimelineView Timeline(Schedule schedule)
    {
        var (product, day, allDay) = schedule;
        var times = day.Milestones.Where(time => time >= day.PreOpen && time <= day.Close).Distinct().Order().ToList();
        List<SpanView> phases = [];
        foreach (var (from, to) in times.Zip(times.Skip(1)))
        {
            var span = Span((allDay ?? day.PhaseAt(from)).Name(), new Interval(from, to));
            if (phases is [.., var last] && last.Name == span.Name)
                phases[^1] = last with { To = span.To };
            else
                phases.Add(span);
        }

        List<SpanView> windows = day.Marker is { } marker ? [Span("marker", marker)] : [];
        windows.Add(Span("settlement", day.Window));
        return new TimelineView(product.Symbol, day.Date.ToDateOnly(), product.Hours.Zone.Id, phases, windows);

        SpanView Span(string name, Interval span) => new(name, Local(span.Start), Local(span.End));

        DateTimeOffset Local(Instant time) => time.InZone(product.Hours.Zone).ToDateTimeOffset();
    }

    /// <summary>Holds only what never changes, so that the timeline can be worked out off the ring's thread.</summary>
    private sealed record Schedule(Product Product, TradingDay Day, Phase? AllDay)
    {
        public static Schedule Of(Market market) => new(
            market.Product,
            market.Done.HasFlag(DayDuties.Close) ? market.NextDay : market.Day,
            market.IsDormant ? Phase.Dormant : market.IsAlwaysOpen ? Phase.Open : null);
    }
}
