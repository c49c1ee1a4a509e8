using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Matching;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>Fills the orders that the house holds, at the simulated traders' prices. It runs on the ring.</summary>
internal static class HouseOrders
{
    /// <summary>Bound the work of one look at a book.</summary>
    private const int MostOrders = 2000;
    private const int MostLevels = 100;

    public static void Work(JournaledExchange core, IEnumerable<Book> quoted)
    {
        var exchange = core.Exchange;
        if (!exchange.Scripts.IsActive || core.Memory?.Shortage is not null)
            return;

        foreach (var book in quoted)
        {
            if (book is { Phase: Phase.Open, Scripted.Best: { } held })
                StepsIn(exchange.Orders, book, held).ForEach(core.Execute);
        }
    }

    private static List<GiveSteps> StepsIn(OrderStore orders, Book book, PriceLevel held)
    {
        List<GiveSteps> steps = [];
        var bid = TradersBest(orders, book.Bids);
        var offer = TradersBest(orders, book.Offers);
        var slot = held.Last;
        for (var seen = 0; seen < MostOrders && !slot.IsNone; seen++, slot = orders.States[slot].Ahead)
        {
            if (orders[slot].Special.IsWithHouse && StepFor(orders[slot], bid, offer) is { } step)
                steps.Insert(0, new GiveSteps(orders[slot].Id, [step]));
        }

        return steps;
    }

    private static Step? StepFor(in Order order, Price? bid, Price? offer)
    {
        var side = order.Special.IsInSecondCurrency ? order.Side.Opposite() : order.Side;
        if ((side == Side.Buy ? offer : bid) is not { } price)
            return null;

        var isTriggered = !order.HasStopPrice || side.Accepts(price, order.StopPrice);
        if (isTriggered && (!order.HasPrice || side.Accepts(order.Price, price)))
        {
            var asKnown = (order.IsReversed ? -price : price).ToDecimal();
            return new Step(StepKind.Fill, $"fill rest at {asKnown}") { Price = asKnown };
        }

        return order.TimeInForce.CanRest() ? null : new Step(StepKind.Cancel, "cancel");
    }

    private static Price? TradersBest(OrderStore orders, PriceLadder side)
    {
        var levels = 0;
        foreach (var level in side)
        {
            if (IsTraders(orders[level.First]) || IsTraders(orders[level.Last]))
                return level.Price;
            if (++levels == MostLevels)
                break;
        }

        return null;
    }

    private static bool IsTraders(in Order order) =>
        order.Trader.Name == RecordedOrders.Owner || MarketMakers.Makers.Contains(order.Trader.Firm.Name);
}
