using NodaTime;
using Venue.Engine.Calendars;

namespace Venue.Engine.Tests.Support;

internal static class Timeline
{
    /// <summary>Moves to a time on 14 January 2026 in New York.</summary>
    public static TestMarket Today(this TestMarket market, string time) => market.At($"2026-01-14T{time}-05:00");

    /// <summary>The last step's phases and indicative prices for the current book, without its symbol.</summary>
    public static List<string> Notices(this TestMarket market) =>
    [
        .. market.Recorder.Notices.Select(notice => notice.Split(' ', 2))
            .Where(notice => notice[0] == market.Symbol).Select(notice => notice[1]),
    ];

    /// <summary>
    /// Lets time pass until the book has changed phase so often; each change reads "Wed 14:20 closed".
    /// </summary>
    public static List<string> NextPhases(this TestMarket market, int count, string zone = "America/New_York")
    {
        var (book, exchange, changes) = (market.Book, market.Exchange, new List<string>());
        var limit = exchange.Now + Duration.FromDays(10);
        while (changes.Count < count && exchange.Now < limit)
        {
            var before = book.Phase;
            exchange.AdvanceTo(exchange.NextDue);
            var local = exchange.Now.InZone(DateTimeZoneProviders.Tzdb[zone]).LocalDateTime;
            if (book.Phase != before)
                changes.Add($"{local:ddd HH:mm} {book.Phase.Name()}");
        }

        return changes;
    }

    public static List<string> Futures(this TestMarket market, string product) =>
    [
        .. market.Exchange.Markets.Market(product).Futures.Where(contract => contract.Book.IsListed)
            .OrderBy(contract => contract.Terms.Ends).Select(contract => contract.Symbol),
    ];
}
