using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>The reasonability limit and the daily price limit. Both apply to outright price books only.</summary>
internal sealed class PriceBands(MarketDirectory markets)
{
    public Rejection? Check(Book book, in OrderRequest request)
    {
        if (!book.IsOutrightPrice || !request.Type.HasLimit() || request.Price is not { } price)
            return null;

        if (CheckDailyLimits(book, price) is { } beyond)
            return beyond;

        if (Reasonable(book, request.Side) is { } bound && !request.Side.Accepts(bound, price))
        {
            return new(RejectReason.ExceedsLimit, $"The price {price} is beyond the reasonability limit; "
                + $"{(request.Side == Side.Buy ? "bid at most" : "offer at least")} {bound.ToString(book.Tick)}.");
        }

        return null;
    }

    public Rejection? CheckDailyLimits(Book book, Price price) =>
        book.IsOutrightPrice && DailyLimits(markets.Of(book.Front)) is var (lowest, highest) && (price < lowest || price > highest)
            ? new(RejectReason.ExceedsLimit, $"The price {price} is beyond today's limits for {book.Symbol}; "
                + $"use {lowest.ToString(book.Tick)} to {highest.ToString(book.Tick)}.")
            : null;

    /// <summary>The worst price that an order on this side may take now.</summary>
    public Price SweepLimit(Book book, Side side)
    {
        var limit = new Price(side == Side.Buy ? long.MaxValue : long.MinValue);
        if (!book.IsOutrightPrice)
            return limit;

        limit = Reasonable(book, side) ?? limit;
        if (DailyLimits(markets.Of(book.Front)) is var (lowest, highest))
            limit = side == Side.Buy ? Price.Min(limit, highest) : Price.Max(limit, lowest);
        return limit;
    }

    public static (Price Lowest, Price Highest)? DailyLimits(Future future) =>
        future is { Prices.PriorSettlement: { } prior, Market.Product.DailyLimit: { } limit }
            ? (prior - limit, prior + limit)
            : null;

    private Price? Reasonable(Book book, Side side) =>
        book.Product.Reasonability is { } limit && markets.Of(book.Front).Anchor is { } anchor
            ? (side == Side.Buy ? anchor + limit : anchor - limit)
            : null;
}
