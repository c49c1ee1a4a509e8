using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// What a request asks for in its book's own terms: in lots, and with the side and sign of the listed spread where the
/// client has the legs the other way round. This is what the checks look at.
/// </summary>
internal readonly record struct BookTerms
{
    public required Book Book { get; init; }

    public Side Side { get; init; }

    public OrderType Type { get; init; }

    public TimeInForce TimeInForce { get; init; }

    /// <summary>0 if the quantity is no whole number of steps, which no check lets through.</summary>
    public Lots Quantity { get; init; }

    public Price? Price { get; init; }

    public string? Account { get; init; }

    public Rare<SpecialTerms> Given { get; init; }

    public ref readonly SpecialTerms Special => ref Given.Value;

    /// <summary>Null if it is no whole number of steps, as is the next.</summary>
    public Lots? MaxFloor => Book.Product.LotsOf(Special.MaxFloor);

    public Lots? MinQuantity => Book.Product.LotsOf(Special.MinQuantity);

    public Lots Minimum => Special.MinimumIn(Book.Product);

    /// <summary>Zero for a type that has no limit. One that no book offers keeps what it was given.</summary>
    public Price LimitPrice => Type.HasLimit() || !Type.IsOffered() ? Price.GetValueOrDefault() : default;

    public Price? TriggerPrice => Type.HasStop() || !Type.IsOffered() ? Special.StopPrice : null;

    /// <summary>When a GTD order ends: at its time, or at the last close on or before its date.</summary>
    public Instant? Expiry => TimeInForce != TimeInForce.GoodTillDate ? null : Special.ExpireTime ?? CloseOfExpireDate;

    /// <summary>The special terms that a new order keeps.</summary>
    public Rare<SpecialTerms> Kept => Given.IsSet
        ? Given.With(Special with { StopPrice = TriggerPrice, ExpireTime = Expiry, EffectiveTime = null })
        : default;

    private Instant? CloseOfExpireDate => Special.ExpireDate is { } date
        ? TradingDay.Of(Book.Product, Book.Product.Calendar.OnOrBefore(date)).Close
        : null;

    public static BookTerms Of(in OrderRequest request, Book book, bool isReversed) => new()
    {
        Book = book,
        Side = isReversed ? request.Side.Opposite() : request.Side,
        Type = request.Type,
        TimeInForce = request.TimeInForce ?? TimeInForce.Day,
        Quantity = request.Special is { IsSet: true, Value.CashAmount: > 0 }
            ? BoughtWithCash(request, book)
            : book.Product.LotsOf(request.Quantity).GetValueOrDefault(),
        Price = isReversed ? -request.Price : request.Price,
        Account = request.Account,
        Given = isReversed
            ? request.Special.With(request.Special.Value with { StopPrice = -request.Special.Value.StopPrice })
            : request.Special,
    };

    /// <summary>A replace, with the order's own terms wherever it gives none.</summary>
    public static BookTerms OfReplace(in OrderRequest request, in Order order, bool isReversed, Edition edition)
    {
        var terms = Of(request, order.Book, isReversed);
        var keepsPrices = edition.ChangeMayLeaveTermsOut;
        return terms with
        {
            Side = request.KeepsSide ? order.Side : terms.Side,
            Type = request.KeepsType ? order.Type : terms.Type,
            Quantity = request.KeepsQuantity ? order.Quantity : terms.Quantity,
            TimeInForce = request.TimeInForce ?? order.TimeInForce,
            Price = terms.Price ?? (keepsPrices && order.HasPrice ? order.Price : null),
            Given = order.IsSpecial || order.HasStopPrice ? Completed(terms.Given, order, keepsPrices) : terms.Given,
        };
    }

    /// <summary>The whole lots that a cash amount comes to, at the order's limit or else at the market.</summary>
    private static Lots BoughtWithCash(in OrderRequest request, Book book)
    {
        var product = book.Product;
        var price = request.Price ?? book.Queue(request.Side.Opposite()).Best?.Price ?? book.Statistics.Last;
        var each = (price > Values.Price.Zero ? price.Value : Values.Price.Nominal).ToDecimal() * product.Multiplier;
        var most = Math.Min(request.Special.Value.CashAmount, Values.Price.Largest) / each;
        return (long)(Math.Min(most, product.MaxQuantity) / product.QuantityStep);
    }

    private static Rare<SpecialTerms> Completed(Rare<SpecialTerms> given, in Order order, bool keepsPrices)
    {
        var terms = given.Value;
        if (keepsPrices && order.HasStopPrice)
            terms = terms with { StopPrice = terms.StopPrice ?? order.StopPrice };
        if (order.Special.PostOnly == true)
            terms = terms with { PostOnly = terms.PostOnly ?? true };
        if (order.TimeInForce == TimeInForce.GoodTillDate && terms is { ExpireDate: null, ExpireTime: null })
            terms = terms with { ExpireTime = order.Special.ExpireTime, ExpireDate = order.Special.ExpireDate };
        return given.With(terms);
    }
}
