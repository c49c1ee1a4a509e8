using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>
/// What an order or a change to one must satisfy. Its quantities come in lots. Each check gives null when it holds.
/// </summary>
internal sealed class OrderRules(
    MarketDirectory markets, PriceBands bands, ImpliedPrices implied, IntervalLimits intervals,
    TotalReturnPricing totalReturn)
{
    private readonly Instructions _instructions = new(markets, implied);

    public static Rejection Duplicate(string clOrdId) =>
        new(RejectReason.Duplicate,
            $"ClOrdID {clOrdId} is already in use by a live order or one of today's; use a new one.");

    public Rejection? CheckNew(Book book, in OrderRequest request, Instant now) =>
        CheckTerms(book, request, now) ?? CheckPhase(book, request, now) ?? CheckBands(book, request)
        ?? _instructions.CheckNew(book, request, now);

    /// <summary>A scripted order meets no book, so ticks, bands, hours and the terms on offer do not bind it.</summary>
    public Rejection? CheckScripted(Book book, in OrderRequest request, Instant now) =>
        request.Quantity < 1 || request.MaxFloor < 0 || request.MinQuantity < 0
        || Math.Max(request.Quantity, Math.Max(request.MaxFloor, request.MinQuantity)) > Product.MostLots
            ? new(RejectReason.IncorrectQuantity, $"The quantity must be {book.Product.DescribeStep()}, "
                + $"from {book.Product.QuantityStep} to {book.Product.QuantityOf(Product.MostLots)}.")
        : request.Type.HasLimit() && request.Price is null ? Other("A limit order needs a price.")
        : request.Type.HasStop() && request.StopPrice is null ? Other("A stop order needs a stop price.")
        : CheckExpiry(book, request, now);

    public Rejection? CheckChange(in Order order, in OrderRequest request, Book? named, Instant now)
    {
        var book = order.Book;
        if (request.OrigClOrdId is not null && !order.ClOrdId.SequenceEqual(request.OrigClOrdId))
            return new(
                RejectReason.UnknownOrder, $"The order was replaced; give its current ClOrdID, {order.ClOrdId}.");
        if (request.Side != order.Side)
            return Other(
                "The side cannot change: this order is a "
                    + $"{((order.Side == Side.Buy) != order.IsReversed ? "buy" : "sell")}.");
        if (named != book)
            return Other($"The symbol cannot change: this order is for {book.Symbol}.");

        return request.Kind == RequestKind.Cancel ? null
            : order.IsScripted ? CheckScripted(book, WithLifetimeOf(order, request), now)
            : CheckReplace(order, WithLifetimeOf(order, request), now);
    }

    /// <summary>A replace, with the order's own time in force, expiry and post-only wherever it gives none.</summary>
    public static OrderRequest WithLifetimeOf(in Order order, OrderRequest replace)
    {
        replace.TimeInForce ??= order.TimeInForce;
        replace.PostOnly ??= order.IsPostOnly;
        if (order.TimeInForce == TimeInForce.GoodTillDate && replace is { ExpireDate: null, ExpireTime: null })
        {
            replace.ExpireTime = Instant.FromUnixTimeMilliseconds(order.ExpiresAt);
            replace.ExpireDate = order.ExpireDate;
        }

        return replace;
    }

    /// <summary>When a GTD order ends: at its time, or at the last close on or before its date.</summary>
    public static Instant? Expiry(Book book, in OrderRequest request)
    {
        if (request.TimeInForce != TimeInForce.GoodTillDate)
            return null;

        var product = book.Product;
        return request.ExpireTime
            ?? (request.ExpireDate is { } date
                ? TradingDay.Of(product, product.Calendar.OnOrBefore(date)).Close
                : null);
    }

    private Rejection? CheckReplace(in Order order, OrderRequest request, Instant now)
    {
        var book = order.Book;
        var isTriggeredStop = order.Type == OrderType.StopLimit && !order.AwaitsTrigger;
        if (request.Type != order.Type && !(isTriggeredStop && request.Type == OrderType.Limit))
            return Other("The order type cannot change; cancel the order and send a new one.");
        if (request.Account is not null && request.Account != order.Account)
            return Other("The account cannot change; cancel the order and send a new one.");
        if (request.TimeInForce != order.TimeInForce && !request.TimeInForce.GetValueOrDefault().CanRest())
            return Other("A resting order cannot become IOC or FOK; cancel it and send a new one.");
        if (isTriggeredStop)
            request.Type = OrderType.Limit;

        // The bands may have moved since the order was accepted, and that must not stop a trader from reducing it.
        var onlyReduces = request.Quantity < order.Quantity && request.Price.GetValueOrDefault() == order.Price;
        return CheckTerms(book, request, now)
            ?? CheckPhase(book, request, now)
            ?? (onlyReduces ? null : CheckBands(book, request))
            ?? _instructions.CheckReplace(order, request, now);
    }

    private Rejection? CheckTerms(Book book, in OrderRequest request, Instant now)
    {
        if (!IsSize(book.Product, request.Quantity))
            return WrongSize(book.Product, "The quantity");
        if (request.MaxFloor != 0 && !IsSize(book.Product, request.MaxFloor))
            return WrongSize(book.Product, "MaxFloor");

        var outlastsDay = request.TimeInForce is TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate
            or TimeInForce.AtTheOpening;
        if (book.Benchmark is not null && (request.Type != OrderType.Limit || outlastsDay))
            return new(RejectReason.Unsupported, $"{book.Symbol} takes only limit orders that are Day, IOC or FOK.");

        return (request.Type.HasLimit() ? Ticks.Check(book, request.Price, "price", book.Tick) : null)
            ?? (request.Type.HasStop() ? Ticks.Check(book, request.StopPrice, "stop price", book.Tick) : null)
            ?? CheckExpiry(book, request, now);
    }

    private Rejection? CheckBands(Book book, in OrderRequest request) =>
        book.Product.TotalReturn is not null && request.Type.HasLimit() && request.Price is { } basisPoints
            ? totalReturn.Check(markets.Of(book.Front), markets.Of(book).Day.Date, basisPoints)
            : bands.Check(book, request)
                ?? (request is { Type: OrderType.Limit, Price: { } price }
                    ? intervals.CheckHold(book, request.Side, price)
                    : null);

    private Rejection? CheckExpiry(Book book, in OrderRequest request, Instant now)
    {
        if (request.TimeInForce != TimeInForce.GoodTillDate)
            return null;
        if (Expiry(book, request) is not { } expiry)
            return Other("A GTD order needs an ExpireDate or an ExpireTime.");

        return expiry > now
            ? null
            : Other(
                $"The order would expire at {markets.Of(book).Describe(expiry)}, which has passed; give a later "
                    + "expiry.");
    }

    private Rejection? CheckPhase(Book book, in OrderRequest request, Instant now)
    {
        if (book.Phase == Phase.Open)
            return null;

        var rests = request.Type == OrderType.Limit && request.TimeInForce.GetValueOrDefault().CanRest();
        return rests && book.Phase.IsCall()
            ? null
            : new(RejectReason.MarketClosed, PhaseNotice.For(markets.Of(book), book, now));
    }

    private static bool IsSize(Product product, decimal lots) =>
        lots >= 1
        && lots.Scale == 0
        && (product.HasWholeLots ? lots : product.QuantityOf((long)lots)) <= product.MaxQuantity;

    private static Rejection WrongSize(Product product, string name) => new(
        RejectReason.IncorrectQuantity,
        $"{name} must be {product.DescribeStep()} from {product.QuantityStep} to {product.MaxQuantity}.");

    private static Rejection Other(string text) => new(RejectReason.Other, text);
}
