using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Catches a mistyped price before it moves money.</summary>
internal static class DailyLimitCheck
{
    public static void Require(Book book, Price price, PriceRange? limits)
    {
        if (limits is { } range && !range.Contains(price))
        {
            throw new RefusedException(
                $"{price} is beyond the day's limits for {book.Symbol}, {range.ToString(book.Tick)}; to override them, "
                    + "use --force (force in the API).");
        }
    }
}
