using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Admin.Views;

internal sealed record LevelView(decimal Price, decimal Quantity);

internal sealed record StatisticsView(decimal? Open, decimal? High, decimal? Low, decimal? Last, decimal Volume);

internal sealed record BookView(
    string Symbol, string Phase, List<LevelView> Bids, List<LevelView> Asks,
    LevelView? Indicative, StatisticsView Statistics, ImpliedView? Implied, HoldView? Hold);

/// <summary>The best implied prices, for a product that has them.</summary>
internal sealed record ImpliedView(LevelView? Bid, LevelView? Ask)
{
    public static ImpliedView? Of(Exchange exchange, Book book)
    {
        return book.Product.HasImpliedPrices ? new ImpliedView(Best(Side.Buy), Best(Side.Sell)) : null;

        LevelView? Best(Side side) =>
            exchange.Implied.Best(book, side) is { } quote
                ? new LevelView(quote.Price.ToDecimal(), book.Quantity(quote.Lots))
                : null;
    }
}

/// <summary>A hold under an interval price limit, and the prices between which trading goes on.</summary>
internal sealed record HoldView(DateTimeOffset Until, decimal Lowest, decimal Highest)
{
    public static HoldView? Of(Exchange exchange, Book book) =>
        book.Interval.HoldEnds is { } ends && exchange.Intervals.RangeOf(book) is var (lowest, highest)
            ? new HoldView(
                exchange.Markets.Of(book).Local(ends).ToDateTimeOffset(), lowest.ToDecimal(), highest.ToDecimal())
            : null;
}

/// <summary>
/// Each point holds the shown lots at its price or better. Only the indicative price counts hidden ones.
/// </summary>
internal sealed record AuctionView(
    string Symbol, string Phase, LevelView? Indicative, List<LevelView> Demand, List<LevelView> Supply);
