using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>
/// A calendar spread and the books of the legs that its buyer buys and sells. Any two imply a price in the third.
/// </summary>
internal sealed record Triangle(Book Spread, Book Bought, Book Sold)
{
    public bool IsOpen => Spread.Phase == Phase.Open && Bought.Phase == Phase.Open && Sold.Phase == Phase.Open;

    /// <summary>Gives each of a product's books the triangles that it is part of, nearest months first.</summary>
    public static void Link(List<Book> books, Product product)
    {
        books.ForEach(book => book.Triangles = []);
        if (!product.HasImpliedPrices)
            return;

        var futures = books.Where(book => book.Kind == BookKind.Future).ToDictionary(book => book.Front);
        var spreads = books.Where(book => book is { Kind: BookKind.Spread, IsListed: true })
            .OrderBy(book => book.Front.Terms.Ends).ThenBy(book => book.Back!.Terms.Ends);
        foreach (var spread in spreads)
        {
            var front = futures[spread.Front];
            var back = futures[spread.Back!];
            var triangle = product.Spreads == SpreadConvention.BuyFront
                ? new Triangle(spread, front, back)
                : new(spread, back, front);
            foreach (var book in (Book[])[spread, front, back])
                book.Triangles = [.. book.Triangles, triangle];
        }
    }

    /// <summary>The two queues whose orders together stand on this side of a book.</summary>
    public (PriceLadder First, PriceLadder Second) Sources(Book book, Side side) =>
        book == Spread ? (Bought.Queue(side), Sold.Queue(side.Opposite()))
        : book == Bought ? (Sold.Queue(side), Spread.Queue(side))
        : (Bought.Queue(side), Spread.Queue(side.Opposite()));

    /// <summary>The price that theirs imply. A bid is rounded down to the book's tick, and an offer up.</summary>
    public Price Imply(Book book, Side side, Price first, Price second)
    {
        var exact = book == Bought ? first + second : first - second;
        return side == Side.Buy ? exact.FloorTo(book.Tick) : exact.CeilingTo(book.Tick);
    }
}
