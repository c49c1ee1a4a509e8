using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Which prices a book can quote at all, whatever the market is doing.</summary>
internal static class Ticks
{
    public static Rejection? Check(Book book, Price? given, string name, Price tick)
    {
        if (given is not { } price)
            return Other($"This type of order needs a {name}.");

        if (book.OffsetTerms is { } offsets
            && tick * offsets.Ticks is var widest
            && (price > widest || price < -widest || !price.IsOn(tick)))
            return Other(
                $"{book.Symbol} takes an offset from {(-widest).ToString(tick)} to {widest.ToString(tick)}, in steps "
                    + $"of {tick}.");
        if (!price.IsOn(tick))
        {
            var below = price.FloorTo(tick);
            return Other($"The {name} {price} is not a multiple of {book.Symbol}'s tick, {tick}; "
                + $"use {below.ToString(tick)} or {(below + tick).ToString(tick)}.");
        }

        return price <= Price.Zero && book.HasPositivePrices ? Other($"The {name} must be above zero.") : null;
    }

    private static Rejection Other(string text) => new(RejectReason.Other, text);
}
