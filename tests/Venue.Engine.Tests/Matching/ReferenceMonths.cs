using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

/// <summary>A future is its month twice. A spread is its front month and its back.</summary>
internal sealed record MonthOrder(
    string Name, int Front, int Back, Side Side, long Lots, decimal Price, TimeInForce Lasts)
{
    public long MaxFloor { get; init; }

    public decimal? Stop { get; init; }

    public SelfTradeRule? Rule { get; init; }

    public bool IsSpread => Front != Back;
}

/// <summary>
/// Several months and their spreads, matched the slow and obvious way: one list, searched in full at every step.
/// </summary>
internal sealed class ReferenceMonths(decimal tick, bool buysFront, bool isProRata)
{
    private List<Working> _orders = [];
    private List<Working> _triggered = [];
    private List<string> _events = [];
    private long _turns;

    public List<string> Cancel(string name)
    {
        _events = [];
        _orders.Where(order => order.Terms.Name == name).ToList().ForEach(End);
        return _events;
    }

    public List<string> Enter(MonthOrder terms)
    {
        (_events, _triggered) = ([$"{terms.Name} Accepted"], []);
        var order = new Working { Terms = terms, Leaves = terms.Lots, Waits = terms.Stop is not null, Age = _turns };
        if (order.Waits)
            Rest(order);
        else if (terms.Lasts == TimeInForce.FillOrKill && !Fills(order))
            End(order);
        else
            _triggered.Add(order);
        for (var i = 0; i < _triggered.Count; i++)
            Take(_triggered[i]);
        _turns++;
        return _events;
    }

    private static decimal Rank(Side resting, decimal price) => resting == Side.Buy ? -price : price;

    private bool Fills(Working order)
    {
        var trial = new ReferenceMonths(tick, buysFront, isProRata)
        {
            _orders = _orders.ConvertAll(each => each with { }),
            _turns = _turns
        };
        trial.Take(order with { });
        return !trial._events.Contains($"{order.Terms.Name} Cancelled");
    }

    private void Take(Working taker)
    {
        var terms = taker.Terms;
        var resting = terms.Side.Opposite();
        while (taker.Leaves > 0
            && Offers(terms.Front, terms.Back, resting)
                .OrderBy(offer => Rank(resting, offer.Price))
                .FirstOrDefault() is { Makers: not null } best
            && Rank(resting, best.Price) <= Rank(resting, terms.Price))
        {
            if (best.Makers is [var maker])
                MeetReal(taker, maker);
            else
                MeetImplied(taker, best.Price, best.Makers[0], best.Makers[1]);
        }

        if (taker.Leaves > 0 && terms.Lasts == TimeInForce.Day)
            Rest(taker);
        else if (taker.Leaves > 0)
            End(taker);
    }

    /// <summary>The real order first, then the implied ones by nearest months.</summary>
    private IEnumerable<(decimal Price, Working[] Makers)> Offers(int front, int back, Side side)
    {
        if (First(front, back, side) is { } real)
            yield return (real.Terms.Price, [real]);

        var spreads = _orders.Where(order => order.Terms.IsSpread)
            .Select(order => (order.Terms.Front, order.Terms.Back));
        foreach (var (near, far) in front != back ? [(front, back)] : spreads.Distinct().Order().ToList())
        {
            var (bought, sold) = buysFront ? (near, far) : (far, near);
            var (one, other, sign) = front != back
                ? (First(bought, bought, side), First(sold, sold, side.Opposite()), -1)
                : front == bought ? (First(sold, sold, side), First(near, far, side), 1)
                : front == sold ? (First(bought, bought, side), First(near, far, side.Opposite()), -1)
                : default;
            if (one is null || other is null)
                continue;

            var ticks = (one.Terms.Price + (sign * other.Terms.Price)) / tick;
            yield return (tick * (side == Side.Buy ? Math.Floor(ticks) : Math.Ceiling(ticks)), [one, other]);
        }
    }

    private List<Working> Queue(int front, int back, Side side) =>
    [
        .. _orders.Where(order =>
            !order.Waits && (order.Terms.Front, order.Terms.Back, order.Terms.Side) == (front, back, side))
            .OrderBy(order => Rank(side, order.Terms.Price)).ThenBy(order => order.Turn),
    ];

    private Working First(int front, int back, Side side) => Queue(front, back, side).FirstOrDefault();

    private void MeetReal(Working taker, Working first)
    {
        var level = Queue(first.Terms.Front, first.Terms.Back, first.Terms.Side)
            .Where(order => isProRata ? order.Terms.Price == first.Terms.Price : ReferenceEquals(order, first))
            .ToList();
        if (level.Any(maker => Prevents(taker, maker)))
            return;

        var total = level.Sum(maker => maker.Shown);
        var lots = Math.Min(taker.Leaves, total);
        var shares = level.ConvertAll(maker => lots * maker.Shown / total);
        while (shares.Sum() < lots)
            shares[Enumerable.Range(0, level.Count).First(i => shares[i] < level[i].Shown)]++;
        foreach (var (maker, share) in level.Zip(shares).Where(each => each.Second > 0))
            Trade(share, (taker, maker.Terms.Price), (maker, maker.Terms.Price));
    }

    private void MeetImplied(Working taker, decimal price, Working one, Working other)
    {
        var (newer, older) = taker.Terms.IsSpread ? (taker, one) : one.Age > other.Age ? (one, other) : (other, one);
        if (Prevents(newer, older) || Prevents(taker, other))
            return;

        var lots = Math.Min(taker.Leaves, Math.Min(one.Shown, other.Shown));
        var takerIsBought = (taker.Terms.Front == other.Terms.Front) == buysFront;
        var last = taker.Terms.IsSpread ? other.Terms.Price
            : takerIsBought ? price - one.Terms.Price
            : one.Terms.Price - price;
        Trade(lots, (taker, price), (one, one.Terms.Price), (other, last));
    }

    private bool Prevents(Working taker, Working maker)
    {
        if (taker.Terms.Rule is not { } rule || maker.Terms.Rule is null)
            return false;

        if (rule != SelfTradeRule.CancelTaker)
            End(maker);
        if (rule != SelfTradeRule.CancelResting)
            End(taker);
        return true;
    }

    private void Trade(long lots, params (Working Order, decimal Price)[] fills)
    {
        foreach (var (order, price) in fills)
        {
            (order.Leaves, order.Shown) = (order.Leaves - lots, order.Shown - lots);
            _events.Add($"{order.Terms.Name} Fill {lots} @ {price:0.###}");
        }

        _orders.RemoveAll(order => order.Leaves == 0);
        foreach (var (maker, _) in fills.Skip(1).Where(fill => fill.Order is { Leaves: > 0, Shown: 0 }))
            Rest(maker);
        foreach (var (order, price) in fills)
        {
            var reached = _orders.Where(stop =>
                stop.Waits && (stop.Terms.Front, stop.Terms.Back) == (order.Terms.Front, order.Terms.Back))
                .Where(stop => Rank(stop.Terms.Side, stop.Terms.Stop.Value) >= Rank(stop.Terms.Side, price))
                .OrderBy(stop => stop.Terms.Side != Side.Buy)
                .ThenBy(stop => -Rank(stop.Terms.Side, stop.Terms.Stop.Value))
                .ThenBy(stop => stop.Turn).ToList();
            _orders.RemoveAll(reached.Contains);
            reached.ForEach(stop => stop.Waits = false);
            _triggered.AddRange(reached);
        }
    }

    private void Rest(Working order)
    {
        (order.Turn, order.Shown) =
            (++_turns, order.Terms.MaxFloor > 0 ? Math.Min(order.Terms.MaxFloor, order.Leaves) : order.Leaves);
        if (!_orders.Contains(order))
            _orders.Add(order);
    }

    private void End(Working order)
    {
        _orders.Remove(order);
        order.Leaves = 0;
        _events.Add($"{order.Terms.Name} Cancelled");
    }

    private sealed record Working
    {
        public MonthOrder Terms { get; init; }

        public long Age { get; init; }

        public long Leaves { get; set; }

        public long Shown { get; set; }

        public long Turn { get; set; }

        public bool Waits { get; set; }
    }
}
