using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Continuous matching: an order takes the best real or implied price first, and then rests or ends.</summary>
internal sealed class Matcher
{
    private readonly PriceBands _bands;
    private readonly ImpliedPrices _implied;
    private readonly IntervalLimits _intervals;
    private readonly OrderStore _orders;
    private readonly StopOrders _stops;
    private readonly FillAllowance _fills;
    private readonly MinimumFill _minimum;
    private readonly DirectMatch _direct;
    private readonly ImpliedMatch _impliedMatch;

    public Matcher(
        Rulebook rules, PriceBands bands, ImpliedPrices implied, IntervalLimits intervals, OrderStore orders,
        TradeBooking trades)
    {
        _bands = bands;
        _implied = implied;
        _intervals = intervals;
        _orders = orders;
        _stops = new StopOrders(orders);
        _fills = new FillAllowance(rules);
        _minimum = new MinimumFill(rules, orders, implied, intervals, _fills);
        _direct = new DirectMatch(rules, orders, intervals, trades, _stops, _fills);
        _impliedMatch = new ImpliedMatch(orders, intervals, trades, _stops, _fills);
    }

    /// <summary>
    /// Trades a new or replaced order as far as it can, rests or cancels the rest, and runs any stops.
    /// </summary>
    public void Work(in Order order)
    {
        if (order.Place != Place.Book || order.Book.Phase != Phase.Open)
        {
            order.Rest();
            return;
        }

        _fills.Renew();
        Take(order);
        RunTriggered();
    }

    /// <summary>Runs the stops that an opening match at this price sets off.</summary>
    public void RunStops(Book book, Price traded)
    {
        _fills.Renew();
        _stops.Trigger(book, traded);
        RunTriggered();
    }

    /// <summary>
    /// Lets resting spread orders take the implied prices that an opening has left them, oldest first.
    /// </summary>
    public void UncrossSpreads(List<Book> books)
    {
        var crossed = books.Where(book => book.Back is not null && book.Triangles.Length > 0)
            .Where(book => CrossesImplied(book, Side.Buy) || CrossesImplied(book, Side.Sell));
        foreach (var slot in crossed.SelectMany(_orders.Waiting).OrderBy(slot => _orders[slot].Id).ToList())
        {
            var order = _orders[slot];
            if (order is not { IsLive: true, Place: Place.Book })
                continue;

            _fills.Renew();
            Sweep(order, order.Price);
            order.Replenish();
            RunTriggered();
        }
    }

    private bool CrossesImplied(Book book, Side side) =>
        book.Queue(side).Best is { } best
        && _implied.Best(book, side.Opposite()) is { } quote
        && side.Accepts(best.Price, quote.Price);

    private void RunTriggered()
    {
        while (_stops.TryNext(out var slot))
            Take(_orders[slot]);
    }

    private void Take(in Order taker)
    {
        var limit = taker.Type.HasLimit() ? taker.Price : _bands.SweepLimit(taker.Book, taker.Side);
        if (taker.LeastFill > 0 && _minimum.WhyNot(taker, limit) is { } reason)
        {
            taker.Cancel(reason);
            return;
        }

        Sweep(taker, limit);
        if (!taker.IsLive)
            return;

        if (!taker.Type.HasLimit())
            taker.Cancel("Market order: nothing more was available within the price limits.");
        else if (!taker.TimeInForce.CanRest())
            taker.Cancel("Immediate or cancel: nothing more was available.");
        else
            taker.Rest();
    }

    private void Sweep(in Order taker, Price limit)
    {
        var book = taker.Book;
        var resting = taker.Side.Opposite();
        while (taker.IsLive)
        {
            var level = book.Queue(resting).Best;
            if (book.Triangles.Length > 0 && ImpliedAhead(book, resting, level) is { } quote)
            {
                if (!MayTradeAt(taker, limit, quote.Price))
                    return;
                _impliedMatch.Meet(taker, quote);
            }
            else
            {
                if (level is null || !MayTradeAt(taker, limit, level.Price))
                    return;
                _direct.Meet(taker, level);
            }
        }
    }

    /// <summary>At one price, real orders go before implied ones.</summary>
    private ImpliedQuote? ImpliedAhead(Book book, Side resting, PriceLevel? real) =>
        _implied.Best(book, resting) is { } quote
        && (real is null || ImpliedPrices.IsBetter(resting, quote.Price, real.Price))
            ? quote
            : null;

    /// <summary>A taker that accepts the price, and may not have it, is cancelled.</summary>
    private bool MayTradeAt(in Order taker, Price limit, Price price)
    {
        if (!taker.Side.Accepts(limit, price))
            return false;

        if (_fills.Left <= 0)
            taker.Cancel(_fills.Exceeded);
        else if (!_intervals.Allows(taker.Book, taker.Side, price))
            taker.Cancel(_intervals.Hold(taker.Book));
        return taker.IsLive;
    }
}
