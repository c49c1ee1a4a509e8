using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>What an order or a replace must satisfy to enter its book. Each check gives null when it holds.</summary>
internal sealed class OrderRules(
    Stamps stamps, Rulebook rules, MarketDirectory markets, PriceBands bands, ImpliedPrices implied,
    IntervalLimits intervals, TotalReturnPricing totalReturn)
{
    private readonly Instructions _instructions = new(stamps, markets, implied);

    public Rejection? CheckNew(in BookTerms terms) =>
        CheckTerms(terms) ?? CheckPhase(terms) ?? CheckBands(terms) ?? _instructions.CheckNew(terms);

    public Rejection? CheckReplace(in Order order, BookTerms terms)
    {
        var isTriggeredStop = order is { Type: OrderType.StopLimit, Place: Place.Book };
        if (terms.Type != order.Type && !(isTriggeredStop && terms.Type == OrderType.Limit))
            return Other("The order type cannot change; cancel the order and send a new one.");
        if (terms.Account is not null && terms.Account != order.Account)
            return Other("The account cannot change; cancel the order and send a new one.");
        if (terms.TimeInForce != order.TimeInForce && !terms.TimeInForce.CanRest())
            return Other("A resting order cannot become IOC or FOK; cancel it and send a new one.");
        if (isTriggeredStop)
            terms = terms with { Type = OrderType.Limit };

        // The bands may have moved since the order was accepted, and that must not stop a trader from reducing it.
        var onlyReduces = terms.Quantity < order.Quantity && terms.Price.GetValueOrDefault() == order.Price;
        return CheckTerms(terms)
            ?? CheckPhase(terms)
            ?? (onlyReduces ? null : CheckBands(terms))
            ?? _instructions.CheckReplace(order, terms);
    }

    /// <summary>The one phase that binds even an order that meets no book.</summary>
    public Rejection? CheckDormant(Book book) =>
        book.Phase == Phase.Dormant && rules.Edition.ScriptsEndWithTheirContract ? WrongPhase(book) : null;

    public Rejection? CheckExpiry(in BookTerms terms)
    {
        if (terms.TimeInForce != TimeInForce.GoodTillDate)
            return null;
        if (terms.Expiry is not { } expiry)
            return Other("A GTD order needs an ExpireDate or an ExpireTime.");
        if (expiry > stamps.Now)
            return null;

        var when = markets.Of(terms.Book).Describe(expiry);
        return Other($"The order would expire at {when}, which has passed; give a later expiry.");
    }

    private static bool IsSize(Product product, Lots lots) => lots >= 1 && lots <= product.MaxLots;

    private static Rejection WrongSize(Product product, string name) => new(
        RejectReason.IncorrectQuantity,
        $"{name} must be {product.DescribeStep()} from {product.QuantityStep} to {product.MaxQuantity}.");

    private static Rejection TooRichForOffsets(Book book) =>
        new(RejectReason.Unsupported, $"{book.Symbol} takes only limit orders that are Day, IOC or FOK.");

    private static Rejection Other(string text) => new(RejectReason.Other, text);

    private Rejection? CheckTerms(in BookTerms terms)
    {
        var book = terms.Book;
        if (!IsSize(book.Product, terms.Quantity))
            return WrongSize(book.Product, "The quantity");
        if (terms.Given.IsSet && terms.Special.MaxFloor != 0 && !IsSize(book.Product, terms.MaxFloor ?? 0))
            return WrongSize(book.Product, "MaxFloor");

        var outlastsDay = terms.TimeInForce
            is TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate or TimeInForce.AtTheOpening;
        if (book.Benchmark is not null && (terms.Type != OrderType.Limit || outlastsDay))
            return TooRichForOffsets(book);

        return (terms.Type.HasLimit() ? Ticks.Check(book, terms.Price, "price", book.Tick) : null)
            ?? (terms.Type.HasStop() ? Ticks.Check(book, terms.Special.StopPrice, "stop price", book.Tick) : null)
            ?? CheckExpiry(terms);
    }

    private Rejection? CheckPhase(in BookTerms terms)
    {
        var book = terms.Book;
        var rests = terms.Type == OrderType.Limit && terms.TimeInForce.CanRest();
        return book.Phase == Phase.Open || (rests && book.Phase.IsCall()) ? null : WrongPhase(book);
    }

    private Rejection WrongPhase(Book book) =>
        new(RejectReason.MarketClosed, PhaseNotice.For(markets.Of(book), book, stamps.Now));

    private Rejection? CheckBands(in BookTerms terms)
    {
        var book = terms.Book;
        if (!terms.Type.HasLimit() || terms.Price is not { } price)
            return null;
        if (book.Product.TotalReturn is not null)
            return totalReturn.Check(markets.Of(book.Front), markets.Of(book).Day.Date, price);

        return bands.Check(book, terms.Side, price)
            ?? (terms.Type == OrderType.Limit ? intervals.CheckHold(book, terms.Side, price) : null);
    }
}
