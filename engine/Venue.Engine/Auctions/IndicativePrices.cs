namespace Venue.Engine;

/// <summary>Publishes each crossed book's opening price every 15 seconds of a call, and withdraws it after.</summary>
internal sealed class IndicativePrices(Tape tape)
{
    private static readonly Duration Interval = Duration.FromSeconds(15);

    /// <summary>Publishes if it is time, and keeps the market's timer running only while a book needs it.</summary>
    public void Publish(Market market)
    {
        var isDue = market.NextIndicative <= tape.Now;
        market.NextIndicative = null;
        foreach (var book in market.Books)
        {
            if (Follow(book) is not null && isDue)
            {
                book.Indicative = OpeningMatch.Find(book);
                tape.Listener.OnIndicative(book);
            }
        }
    }

    /// <summary>Gives the time of the book's next indicative price, or withdraws its last if it no longer has one.</summary>
    public Instant? Follow(Book book)
    {
        if (book.Phase.IsCall() && book.IsCrossed)
            return book.Market.NextIndicative ??= Next(book.Market);

        if (book.Indicative is not null)
        {
            book.Indicative = null;
            tape.Listener.OnIndicative(book);
        }

        return null;
    }

    private Instant Next(Market market)
    {
        var start = Timetable.CallStart(market, tape.Now);
        return start + (Interval * ((long)((tape.Now - start) / Interval) + 1));
    }
}
