using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Two prices at which one session may trade once with the house. It may outlast its book.</summary>
internal sealed record FirmQuote(long Id, Trader Trader, string Symbol, Price Bid, Price Offer, Instant Expires)
{
    /// <summary>The most that an order may take, or 0 for any quantity.</summary>
    public decimal Size { get; init; }

    public bool IsTaken { get; set; }

    public Price PriceFor(in OrderRequest order) => FirmQuotes.SideOf(order) == Side.Buy ? Offer : Bid;
}

/// <summary>The latest quotes that scripts have made.</summary>
internal sealed class FirmQuotes
{
    private const int MostKept = 50_000;

    private readonly Dictionary<long, FirmQuote> _byId = [];
    private readonly Queue<FirmQuote> _oldestFirst = [];

    public IReadOnlyCollection<FirmQuote> All => _oldestFirst;

    /// <summary>A side that the book lacks is put a little way from the other, or from the usual price.</summary>
    public static (Price Bid, Price Offer) Around(Book book, Price usual)
    {
        var step = StepAt(book, book.Bids.Best?.Price ?? book.Offers.Best?.Price ?? usual);
        var bid = book.Bids.Best?.Price ?? (book.Offers.Best?.Price ?? usual) - step;
        var offer = book.Offers.Best?.Price ?? (book.Bids.Best?.Price ?? usual) + step;
        if (book.HasPositivePrices && bid <= Price.Zero)
            bid += step;
        return bid <= offer ? (bid, offer) : (offer, bid);
    }

    public void Add(FirmQuote quote)
    {
        if (_oldestFirst.Count == MostKept)
            _byId.Remove(_oldestFirst.Dequeue().Id);
        _oldestFirst.Enqueue(_byId[quote.Id] = quote);
    }

    public FirmQuote? Find(Trader trader, string? id) =>
        long.TryParse(id, out var number) && _byId.GetValueOrDefault(number) is { } quote && quote.Trader == trader
            ? quote
            : null;

    /// <summary>Why the order cannot trade on the quote that it names, if it cannot.</summary>
    public static Rejection? Check(FirmQuote? quote, in OrderRequest order, Book? book, Instant now)
    {
        var id = order.Sent?.QuoteId;
        if (quote is null)
            return new(RejectReason.Other, $"The quote {id} is unknown; ask for one, and give its QuoteID.");

        var price = quote.PriceFor(order);
        var why = quote.IsTaken ? "has been traded already; ask for another"
            : now > quote.Expires ? "has expired; ask for another"
            : book?.Symbol != quote.Symbol ? $"is for {quote.Symbol}"
            : quote.Size > 0 && order.Quantity > quote.Size ? $"is for at most {quote.Size}"
            : order.Price is { } limit && !SideOf(order).Accepts(limit, price) ? $"is at {price}; give that price"
            : null;
        return why is null ? null : new Rejection(RejectReason.Other, $"The quote {id} {why}.");
    }

    /// <summary>To buy a pair's second currency is to sell its first.</summary>
    public static Side SideOf(in OrderRequest order) =>
        order.Special.Value.IsInSecondCurrency ? order.Side.Opposite() : order.Side;

    /// <summary>A book that is listed on demand has no real tick, so its step is the price's fifth digit.</summary>
    private static Price StepAt(Book book, Price price)
    {
        if (!book.Product.IsOnDemand)
            return book.Tick;

        var size = Math.Abs((price == Price.Zero ? Price.Nominal : price).Units);
        var step = book.Tick;
        while (step.Units <= size / 100_000)
            step *= 10;
        return step;
    }
}
