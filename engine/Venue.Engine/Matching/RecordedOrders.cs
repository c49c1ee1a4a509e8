using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>
/// Puts a recorded market's orders and trades into a book. They meet clients' orders and never each other, so the
/// book stays as it was recorded, even where that is crossed.
/// </summary>
internal sealed class RecordedOrders(
    Stamps stamps, IBookListener listener, MarketDirectory markets, OrderStore orders, OrderPurge purge,
    TradeBooking trades, Matcher matcher)
{
    /// <summary>The trader and the firm that own them.</summary>
    public const string Owner = "(recorded)";

    /// <summary>Orders that have ended without a trade, and so need not be kept until the day's end.</summary>
    private readonly Stack<OrderSlot> _unused = new();

    /// <summary>The prices of the trades whose stops have still to run.</summary>
    private readonly List<Price> _traded = [];

    public void Add(Trader owner, Book book, Side side, Price price, Lots lots)
    {
        var order = Open(owner, book, side, price, lots);
        if (book.Phase == Phase.Open)
            MeetClients(order, isAtPriceToo: true, ahead: null);
        if (order.IsLive)
            order.Rest();
    }

    /// <summary>The order keeps its place, and ends at 0.</summary>
    public void Resize(in Order order, Lots leaves)
    {
        if (leaves == 0)
        {
            End(order);
            return;
        }

        var change = leaves - order.Leaves;
        order.Quantity += change;
        order.Expose(change);
        order.ResizeInQueue(change, leaves);
    }

    /// <summary>Fills the clients that a recorded trade would have reached, and prints the rest of it.</summary>
    /// <param name="passed">The lots at this price that earlier trades have taken, and the book still shows.</param>
    public void Trade(Trader owner, Book book, Price price, Lots lots, Side? aggressor, Lots passed)
    {
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            if (lots == 0 || book.Phase != Phase.Open || book.Queue(side.Opposite()).Best is not { } best
                || !side.Accepts(price, best.Price))
                continue;

            var taker = Open(owner, book, side, price, lots);
            MeetClients(taker, isAtPriceToo: side == aggressor, ahead: -passed);
            lots = taker.Leaves;
            if (taker.IsLive)
                End(taker);
        }

        if (lots == 0)
            return;

        book.Statistics = book.Statistics.With(price, lots);
        listener.OnTrade(book, new TradePrint(++stamps.LastTradeId, price, lots, aggressor, PrintKind.New));
        _traded.Add(price);
    }

    /// <summary>Ends a command: forgets what is not needed, and runs the stops that it has set off.</summary>
    public void Finish(Book book)
    {
        while (_unused.TryPop(out var slot))
            purge.ForgetNow(orders[slot]);
        if (book.Phase == Phase.Open)
            _traded.ForEach(price => matcher.RunStops(book, price));
        _traded.Clear();
    }

    private Order Open(Trader owner, Book book, Side side, Price price, Lots lots)
    {
        var order = orders.Add(owner, book);
        order.State.Side = side;
        order.Type = OrderType.Limit;
        order.TimeInForce = TimeInForce.GoodTillCancel;
        order.Quantity = lots;
        order.Price = price;
        order.TakeName($"{order.Id}");
        order.Open();
        return order;
    }

    private void End(in Order order)
    {
        order.End(OrderStatus.Cancelled);
        if (order.Filled == 0 && !markets.Of(order.Book).Trades.HasBustOf(order.Slot))
            _unused.Push(order.Slot);
    }

    /// <param name="taker">It is in no queue.</param>
    /// <param name="isAtPriceToo">False if it meets only orders that are better than its price.</param>
    /// <param name="ahead">If given, recorded lots at its own price are added to this, and are served first.</param>
    private void MeetClients(in Order taker, bool isAtPriceToo, Lots? ahead)
    {
        while (taker.IsLive && NextClient(taker, isAtPriceToo, ahead) is var (slot, most) && most > 0)
        {
            var client = orders[slot];
            trades.Execute(taker, client, client.Price, Lots.Min(most, client.Shown), aggressor: taker.Side);
            _traded.Add(client.Price);
            client.Replenish();
        }
    }

    private (OrderSlot Slot, Lots Most) NextClient(in Order taker, bool isAtPriceToo, Lots? ahead)
    {
        foreach (var level in taker.Book.Queue(taker.Side.Opposite()))
        {
            var isAtPrice = level.Price == taker.Price;
            if (!taker.Side.Accepts(taker.Price, level.Price) || (isAtPrice && !isAtPriceToo))
                break;

            for (var slot = level.First; !slot.IsNone; slot = orders[slot].Behind)
            {
                if (orders[slot].Trader != taker.Trader)
                    return (slot, taker.Leaves - (isAtPrice ? Lots.Max(0, ahead ?? 0) : 0));
                if (isAtPrice && ahead < taker.Leaves)
                    ahead += orders[slot].Leaves;
            }
        }

        return (OrderSlot.None, 0);
    }
}
