using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>The single-price match that ends every pre-open and auction.</summary>
internal sealed class OpeningMatch(OrderStore orders, TradeBooking trades)
{
    /// <summary>The price and volume at which the book would uncross, or null if it does not cross.</summary>
    public static Uncrossing? Find(Book book)
    {
        var bid = new LevelCursor(book.Bids);
        var offer = new LevelCursor(book.Offers);
        Price price = default;
        Int128 volume = 0;
        while (bid.Lots > 0 && offer.Lots > 0 && bid.Price >= offer.Price)
        {
            // The side with quantity left sets the price; when neither has any, they meet halfway.
            price = bid.Lots > offer.Lots ? bid.Price
                : offer.Lots > bid.Lots ? offer.Price
                : new Price((bid.Price + offer.Price).Units >> 1).FloorTo(book.Tick);

            var lots = Int128.Min(bid.Lots, offer.Lots);
            volume += lots;
            bid.Take(lots);
            offer.Take(lots);
        }

        // No order that stays in the book may be better than the price.
        if (bid.Lots > 0)
            price = Price.Max(price, bid.Price);
        if (offer.Lots > 0)
            price = Price.Min(price, offer.Price);
        return volume == 0 ? null : new Uncrossing(price, volume);
    }

    /// <summary>Pairs best bid with best offer while they cross, and gives the price if anything traded.</summary>
    public Price? Run(Book book)
    {
        if (Find(book) is not var (price, _))
            return null;

        OrderSlot buy, sell;
        do
        {
            buy = book.Bids.Best!.First;
            sell = book.Offers.Best!.First;
            trades.Execute(
                orders[buy], orders[sell], price, Lots.Min(orders[buy].Leaves, orders[sell].Leaves), aggressor: null);
        }
        while (book.IsCrossed);

        // An iceberg takes part with its whole size, so it gives up its place only now.
        orders[buy].Replenish();
        orders[sell].Replenish();
        return price;
    }
}
