using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Timetable;

/// <summary>Cancels the orders that could trade beyond today's limits, since those have moved.</summary>
internal sealed class MovedLimits(Rulebook rules, PriceBands bands, OrderStore orders)
{
    public void Enforce(Market market)
    {
        if (!rules.Edition.KeepsPricesWithinLimits)
            return;

        foreach (var book in market.Books)
        {
            if (!book.HasOrders || bands.Limits(book) is not { } limits || !MayPass(book, limits))
                continue;

            foreach (var slot in orders.Waiting(book).Where(slot => Passes(orders[slot], limits)))
                orders[slot].Cancel(
                    $"The price is beyond the limits of {book.Symbol}, now {limits.ToString(book.Tick)}.");
        }
    }

    /// <summary>
    /// A bid below the lower limit, or an offer above the upper, cannot trade and may wait for them to return.
    /// </summary>
    private static bool Passes(in Order order, PriceRange limits) =>
        order.Place != Place.Script
        && order.Type.HasLimit()
        && !order.Side.Accepts(limits.Worst(order.Side), order.Price);

    /// <summary>
    /// Spares most books a walk through their orders. Stops queue by their stop price, which tells nothing.
    /// </summary>
    private static bool MayPass(Book book, PriceRange limits) =>
        book.Bids.Best?.Price > limits.Highest || book.Offers.Best?.Price < limits.Lowest
        || (book.BuyStops.Best ?? book.SellStops.Best ?? book.NextOpening.Best) is not null;
}
