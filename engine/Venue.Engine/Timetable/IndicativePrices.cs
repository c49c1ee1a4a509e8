using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Values;

namespace Venue.Engine.Timetable;

/// <summary>Publishes each crossed book's opening price every 15 seconds of a call, and withdraws it after.</summary>
internal sealed class IndicativePrices(Stamps stamps, IBookListener listener)
{
    private static readonly Duration Interval = Duration.FromSeconds(15);

    /// <summary>Publishes if it is time, and keeps the market's timer running only while a book needs it.</summary>
    public void Publish(Market market, MarketTimers timers)
    {
        var isDue = timers.NextIndicative <= stamps.Now;
        timers.NextIndicative = null;
        foreach (var book in market.Books)
        {
            if (Follow(market, book, timers) is not null && isDue)
            {
                book.Indicative = OpeningMatch.Find(book);
                listener.OnIndicative(book);
            }
        }
    }

    /// <summary>
    /// Gives the time of the book's next indicative price, or withdraws its last if it no longer has one.
    /// </summary>
    public Instant? Follow(Market market, Book book, MarketTimers timers)
    {
        if (book.Phase.IsCall() && book.IsCrossed)
            return timers.NextIndicative ??= Next(market);

        if (book.Indicative is not null)
        {
            book.Indicative = null;
            listener.OnIndicative(book);
        }

        return null;
    }

    private Instant Next(Market market)
    {
        var start = PhaseSchedule.CallStart(market, stamps.Now);
        return start + (Interval * ((long)((stamps.Now - start) / Interval) + 1));
    }
}
