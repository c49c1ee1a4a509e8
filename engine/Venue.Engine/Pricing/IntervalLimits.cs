using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>
/// Keeps a future from moving too far in a short time. An interval begins only when a trade needs it, since until then
/// the last trade is its anchor anyway; so only a hold needs a timer.
/// </summary>
internal sealed class IntervalLimits(
    Stamps stamps, Rulebook rules, IBookListener listener, MarketDirectory markets, IAlarmClock alarms)
{
    /// <summary>Null for a book that has no such limit, or no trade yet to anchor it.</summary>
    public PriceRange? RangeOf(Book book) =>
        book.Product.IntervalLimit is { } limit && book.IsOutrightPrice && Current(book).Anchor is { } anchor
            ? new PriceRange((anchor - limit.Amount).CeilingTo(book.Tick), (anchor + limit.Amount).FloorTo(book.Tick))
            : null;

    public bool Allows(Book book, Side taker, Price price) =>
        RangeOf(book) is not { } range || taker.Accepts(range.Worst(taker), price);

    /// <summary>Whether a resting bid at this price is above the range, or an offer below it.</summary>
    public bool RestsBeyond(Book book, Side resting, Price price) =>
        book.Product.IntervalLimit is not null && rules.Edition.IntervalBindsEveryTrade
        && !Allows(book, resting, price);

    /// <summary>For a trade off the book: the range, if the price is outside it.</summary>
    public PriceRange? RangeWithout(Book book, Price price) =>
        rules.Edition.IntervalBindsEveryTrade && RangeOf(book) is { } range && !range.Contains(price) ? range : null;

    public Rejection? CheckHold(Book book, Side side, Price price) =>
        book.Interval.HoldEnds is not null && !Allows(book, side, price)
            ? new(RejectReason.ExceedsLimit, Notice(book))
            : null;

    /// <summary>To be called before each trade moves the last price.</summary>
    public void KeepAnchor(Book book)
    {
        if (book.Product.IntervalLimit is not null)
            book.Interval = Current(book);
    }

    /// <summary>Begins a hold unless there is one, and gives the words for the order that met the limit.</summary>
    public string Hold(Book book)
    {
        if (book is { Interval.HoldEnds: null, Product.IntervalLimit: { } limit })
        {
            book.Interval = Current(book) with { HoldEnds = stamps.Now + limit.Hold };
            alarms.WakeBy(markets.Of(book), stamps.Now + limit.Hold);
            listener.OnPhase(book);
        }

        return Notice(book);
    }

    /// <summary>A hold ends on time, with its book's continuous trading, or with its product's limit.</summary>
    public void Release(Book book)
    {
        if (book.Interval.HoldEnds is not { } ends
            || (stamps.Now < ends && book.Phase == Phase.Open && book.Product.IntervalLimit is not null))
            return;

        Restart(book);
        listener.OnPhase(book);
    }

    public void Restart(Book book) => book.Interval = new PriceInterval(stamps.Now, book.Statistics.Last);

    public string Notice(Book book) => $"{book.Symbol} is held by its interval price limit until "
        + $"{markets.Of(book).Describe(book.Interval.HoldEnds ?? stamps.Now)}; trade from "
        + $"{RangeOf(book)?.ToString(book.Tick)}.";

    private PriceInterval Current(Book book)
    {
        var interval = book.Interval;
        var length = book.Product.IntervalLimit!.Recalculate.BclCompatibleTicks;
        var elapsed = (stamps.Now - interval.Began).BclCompatibleTicks;
        return elapsed < length || interval.HoldEnds is not null
            ? interval
            : new PriceInterval(stamps.Now - Duration.FromTicks(elapsed % length), book.Statistics.Last);
    }
}
