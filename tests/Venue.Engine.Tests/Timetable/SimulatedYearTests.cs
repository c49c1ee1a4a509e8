using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Tests.Support;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Timetable;

internal sealed class SimulatedYearTests
{
    private static readonly DateInterval Year = new(new LocalDate(2026, 1, 4), new LocalDate(2027, 1, 2));

    [Test]
    public void In_a_year_no_book_skips_or_repeats_a_phase()
    {
        var log = new PhaseLog();
        var exchange = new Exchange(log);
        log.Markets = exchange.Markets;
        exchange.AdvanceTo(TimeText.Parse("2026-01-03T12:00Z"));
        exchange.Configure(CatalogueReader.Read([CatalogueReader.Embedded]), alwaysOpen: false);

        exchange.AdvanceTo(TimeText.Parse("2027-01-02T12:00Z"));

        var days = log.Days.Where(day => !day.Key.Book.Product.AlwaysOpen && Year.Contains(day.Key.Date)).ToList();
        var faults = days.Where(day => !day.Value.SequenceEqual(Expected(day.Key.Book, day.Key.Date)))
            .Select(day => $"{day.Key.Book.Symbol} on {day.Key.Date}: {string.Join(", ", day.Value)}");
        Assert.That(faults.Take(5), Is.Empty);

        var datesOf = days.ToLookup(day => day.Key.Book, day => day.Key.Date);
        Assert.That(datesOf.Where(dates => HasGap(dates.Key, dates)).Select(dates => dates.Key.Symbol), Is.Empty);

        var traded = days.ToLookup(day => day.Key.Book.Product.Symbol, day => day.Key.Date);
        foreach (var product in exchange.Markets.Catalogue.Products.Where(product => !product.AlwaysOpen))
            Assert.That(traded[product.Symbol].Distinct(), Is.EqualTo(Year.Where(product.Calendar.IsBusinessDay)));

        // 260 weekdays, less ten holidays for the softs and three for the indexes.
        Assert.That((traded["CT"].Distinct().Count(), traded["DML"].Distinct().Count()), Is.EqualTo((250, 257)));
    }

    private static bool HasGap(Book book, IEnumerable<LocalDate> dates) =>
        !new DateInterval(dates.First(), dates.Last())
            .Where(book.Product.Calendar.IsBusinessDay).SequenceEqual(dates);

    private static Phase[] Expected(Book book, LocalDate date)
    {
        // TAS and TAMM books trade through their product's pre-open.
        if (book.Benchmark is not null)
            return [Phase.Open, Phase.Closed];

        var product = book.Product;
        return product.Auction is { } auction && product.Hours.At(date, auction.Match) < book.Front.Terms.Ends
            ? [Phase.PreOpen, Phase.Open, Phase.Paused, Phase.Auction, Phase.Open, Phase.Closed]
            : [Phase.PreOpen, Phase.Open, Phase.Closed];
    }

    private sealed class PhaseLog : EventRecorder
    {
        public MarketDirectory Markets { get; set; }

        public OrderedDictionary<(Book Book, LocalDate Date), List<Phase>> Days { get; } = [];

        public override void OnPhase(Book book)
        {
            Days.TryAdd((book, Markets.Of(book).Day.Date), []);
            Days[(book, Markets.Of(book).Day.Date)].Add(book.Phase);
        }
    }
}
