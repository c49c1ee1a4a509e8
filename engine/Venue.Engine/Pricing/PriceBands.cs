using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>The reasonability limit and the daily price limit, for futures and their calendar spreads.</summary>
internal sealed class PriceBands(Rulebook rules, MarketDirectory markets)
{
    public Rejection? Check(Book book, Side side, Price price)
    {
        if (CheckLimits(book, price) is { } beyond)
            return beyond;

        if (Reasonable(book, side) is { } bound && !side.Accepts(bound, price))
        {
            return new(RejectReason.ExceedsLimit, $"The price {price} is beyond the reasonability limit; "
                + $"{(side == Side.Buy ? "bid at most" : "offer at least")} {bound.ToString(book.Tick)}.");
        }

        return null;
    }

    public Rejection? CheckLimits(Book book, Price price) => Limits(book) is { } limits && !limits.Contains(price)
        ? new(RejectReason.ExceedsLimit, book.Back is null
            ? $"The price {price} is beyond today's limits for {book.Symbol}; use {limits.ToString(book.Tick)}."
            : $"No prices that the legs of {book.Symbol} may have today give {price}; use "
                + $"{limits.ToString(book.Tick)}.")
        : null;

    /// <summary>A future's daily limits, or what those of a spread's legs allow.</summary>
    public PriceRange? Limits(Book book) =>
        book.IsPricedLater ? null
        : book.Back is null ? (book.Product.DailyLimit is null ? null : LegalPrices.DailyLimits(markets.Of(book.Front)))
        : rules.Edition.KeepsPricesWithinLimits ? OfSpread(book, heedsLimits: true)
        : null;

    public PriceRange OfSpread(Book spread, bool heedsLimits) => LegalPrices.OfSpread(
        LegalPrices.Of(markets.Of(spread.Front), heedsLimits), LegalPrices.Of(markets.Of(spread.Back!), heedsLimits),
        spread.Product.Spreads);

    /// <summary>The worst price that an order on this side may take now.</summary>
    public Price SweepLimit(Book book, Side side)
    {
        var limit = (Limits(book) ?? PriceRange.Any).Worst(side);
        return Reasonable(book, side) is { } bound && side.Accepts(limit, bound) ? bound : limit;
    }

    private Price? Reasonable(Book book, Side side) =>
        book.Product.Reasonability is { } limit && !book.IsPricedLater && Anchor(book) is { } anchor
            ? (side == Side.Buy ? anchor + limit : anchor - limit)
            : null;

    private Price? Anchor(Book book)
    {
        var front = markets.Of(book.Front);
        if (!rules.Edition.WidensReasonability)
            return book.Back is null ? front.Anchor : null;
        if (book.Back is null)
            return front.Anchor ?? ParentsAnchor(book.Product);

        var difference = front.Anchor - markets.Of(book.Back).Anchor;
        return book.Product.Spreads == SpreadConvention.BuyFront ? difference : -difference;
    }

    private Price? ParentsAnchor(Product product)
    {
        if (product.Listing is not DailyListing daily || markets.FindMarket(daily.Parent.Symbol) is not { } parent)
            return null;

        Future? nearest = null;
        foreach (var future in parent.Futures)
        {
            if (future.Book.IsListed && !(nearest?.Terms.Ends <= future.Terms.Ends))
                nearest = future;
        }

        return nearest?.Anchor;
    }
}
