namespace Venue.Engine;

/// <summary>The reasonability limit and the daily price limit. Both apply to outright price books only.</summary>
internal static class PriceBands
{
    public static Rejection? Check(Book book, in OrderRequest request)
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

    public static Rejection? CheckDailyLimits(Book book, Price price) =>
        book.IsOutrightPrice && DailyLimits(book.Front) is var (lowest, highest) && (price < lowest || price > highest)
            ? new(RejectReason.ExceedsLimit, $"The price {price} is beyond today's limits for {book.Symbol}; "
                + $"use {lowest.ToString(book.Tick)} to {highest.ToString(book.Tick)}.")
            : null;

    /// <summary>The worst price that an order on this side may take now.</summary>
    public static Price SweepLimit(Book book, Side side)
    {
        var limit = new Price(side == Side.Buy ? long.MaxValue : long.MinValue);
        if (!book.IsOutrightPrice)
            return limit;

        limit = Reasonable(book, side) ?? limit;
        if (DailyLimits(book.Front) is var (lowest, highest))
            limit = side == Side.Buy ? Price.Min(limit, highest) : Price.Max(limit, lowest);
        return limit;
    }

    public static (Price Lowest, Price Highest)? DailyLimits(Contract contract) =>
        contract is { PriorSettlement: { } prior, Market.Product.DailyLimit: { } limit }
            ? (prior - limit, prior + limit)
            : null;

    private static Price? Reasonable(Book book, Side side) =>
        book.Market.Product.Reasonability is { } limit && book.Front.Anchor is { } anchor
            ? (side == Side.Buy ? anchor + limit : anchor - limit)
            : null;
}
