using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

/// <summary>
/// The rules of docs/market-rules/orders.md in the slowest and most obvious way: one list in time order, sorted afresh
/// for every trade, with decimals for prices. It shares no logic with the core.
/// </summary>
internal sealed class ReferenceBook
{
    private readonly Dictionary<string, Working> _orders = [];
    private readonly List<Working> _resting = [];
    private readonly List<Working> _stops = [];
    private readonly Queue<Working> _triggered = new();
    private readonly List<string> _events = [];

    public static string Line(
        string name, ExecutionKind kind, long lots, decimal price, long total, long filled, long leaves,
        decimal average) =>
        $"{name} {kind} {lots} @ {price:0.##}: {filled} of {total} at {average:0.########}, {leaves} left";

    public List<string> Apply(Instruction instruction)
    {
        _events.Clear();
        if (instruction.Kind == RequestKind.New && WouldTake(instruction))
            _events.Add($"{instruction.Name} rejected: Other");
        else if (instruction.Kind == RequestKind.New)
            Enter(_orders[instruction.Name] = new Working { Terms = instruction });
        else if (!_orders.TryGetValue(instruction.Name, out var working))
            _events.Add($"{instruction.Name} change refused: UnknownOrder");
        else if (working.Leaves == 0)
            _events.Add($"{instruction.Name} change refused: TooLate");
        else if (instruction.Kind == RequestKind.Cancel)
            Cancel(working);
        else if (WouldTake(instruction))
            _events.Add($"{instruction.Name} change refused: Other");
        else
            Replace(_orders[instruction.Name], instruction);

        while (_triggered.TryDequeue(out var stop))
            Trade(stop);
        return [.. _events];
    }

    public List<string> Depth(Side side) =>
    [
        .. Queue(side).GroupBy(order => order.Terms.Limit)
            .Select(level => $"{level.Sum(order => order.Shown)} @ {level.Key:0.##}"),
    ];

    private static bool Crosses(Instruction taker, Instruction maker) =>
        taker.Limit is null || (taker.Side == Side.Buy ? maker.Limit <= taker.Limit : maker.Limit >= taker.Limit);

    private static bool IsSelfTrade(Instruction taker, Instruction maker) =>
        taker.SelfTradeId is not null && taker.SelfTradeId == maker.SelfTradeId && taker.Firm == maker.Firm;

    /// <summary>OrderBy is stable, so orders at one price stay in time order.</summary>
    private IEnumerable<Working> Queue(Side side) => _resting
        .Where(order => order.Terms.Side == side)
        .OrderBy(order => side == Side.Buy ? -order.Terms.Limit : order.Terms.Limit);

    private bool WouldTake(Instruction order) =>
        order.PostOnly && _resting.Exists(maker => maker.Terms.Side != order.Side && Crosses(order, maker.Terms));

    private void Enter(Working order)
    {
        Report(order, ExecutionKind.Accepted);
        if (order.Terms.Stop is null)
            Trade(order);
        else
            _stops.Add(order);
    }

    private void Replace(Working order, Instruction wanted)
    {
        var (old, isWaitingStop) = (order.Terms, _stops.Contains(order));
        order.Terms = wanted with { Lots = Math.Max(wanted.Lots, order.Filled) };
        Report(order, ExecutionKind.Replaced);

        var samePrices = wanted.Limit == old.Limit && (!isWaitingStop || wanted.Stop == old.Stop);
        if (order.Leaves > 0 && wanted.Lots <= old.Lots && samePrices)
        {
            order.Shown = Math.Min(order.Shown, order.Leaves);
            return;
        }

        Remove(order);
        if (order.Leaves > 0 && isWaitingStop)
            _stops.Add(order);
        else if (order.Leaves > 0)
            Trade(order);
    }

    private void Trade(Working taker)
    {
        var terms = taker.Terms;
        var least = terms.TimeInForce == TimeInForce.FillOrKill || terms.AllOrNone ? terms.Lots
            : taker.Filled == 0 && terms.MinQuantity > 1 ? Math.Min(terms.MinQuantity, terms.Lots)
            : 0;
        if (least > 0 && WouldFill(taker) < least)
            Cancel(taker);
        Sweep(taker);

        if (taker.Leaves == 0)
            return;
        if (terms.Limit is null || terms.TimeInForce is TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill)
            Cancel(taker);
        else
            JoinQueue(taker);
    }

    /// <summary>Tries the order on a copy of the book.</summary>
    private int WouldFill(Working taker)
    {
        var (book, trial) = (new ReferenceBook(), taker.Copy());
        book._resting.AddRange(_resting.Select(order => order.Copy()));
        book.Sweep(trial);
        return trial.Filled;
    }

    private void Sweep(Working taker)
    {
        var otherSide = taker.Terms.Side == Side.Buy ? Side.Sell : Side.Buy;
        while (taker.Leaves > 0 && Queue(otherSide).FirstOrDefault() is { } maker && Crosses(taker.Terms, maker.Terms))
        {
            if (!IsSelfTrade(taker.Terms, maker.Terms))
            {
                Match(taker, maker);
                continue;
            }

            if (taker.Terms.SelfTradeRule is SelfTradeRule.CancelResting or SelfTradeRule.CancelBoth)
                Cancel(maker);
            if (taker.Terms.SelfTradeRule is SelfTradeRule.CancelTaker or SelfTradeRule.CancelBoth)
                Cancel(taker);
        }
    }

    private void Match(Working taker, Working maker)
    {
        var (lots, price) = (Math.Min(taker.Leaves, maker.Shown), maker.Terms.Limit.Value);
        foreach (var order in new[] { taker, maker })
        {
            order.Filled += lots;
            order.Value += lots * price;
            Report(order, ExecutionKind.Fill, lots, price);
        }

        maker.Shown -= lots;
        if (maker.Shown == 0)
            Remove(maker);
        if (maker.Shown == 0 && maker.Leaves > 0)
            JoinQueue(maker);

        var buys = _stops.Where(stop => stop.Terms.Side == Side.Buy && price >= stop.Terms.Stop);
        var sells = _stops.Where(stop => stop.Terms.Side == Side.Sell && price <= stop.Terms.Stop);
        List<Working> reached =
            [.. buys.OrderBy(stop => stop.Terms.Stop), .. sells.OrderByDescending(stop => stop.Terms.Stop)];
        reached.ForEach(Remove);
        reached.ForEach(_triggered.Enqueue);
    }

    private void JoinQueue(Working order)
    {
        order.Shown = order.Terms.MaxFloor > 0 ? Math.Min(order.Terms.MaxFloor, order.Leaves) : order.Leaves;
        _resting.Add(order);
    }

    private void Cancel(Working order)
    {
        order.IsCancelled = true;
        Remove(order);
        Report(order, ExecutionKind.Cancelled);
    }

    private void Remove(Working order)
    {
        _resting.Remove(order);
        _stops.Remove(order);
    }

    private void Report(Working order, ExecutionKind kind, int lots = 0, decimal price = 0)
    {
        var average = order.Filled == 0 ? 0 : Math.Round(order.Value / order.Filled, 8, MidpointRounding.AwayFromZero);
        _events.Add(Line(order.Terms.Name, kind, lots, price, order.Terms.Lots, order.Filled, order.Leaves, average));
    }

    private sealed class Working
    {
        public Instruction Terms { get; set; }

        public int Filled { get; set; }

        public decimal Value { get; set; }

        public int Shown { get; set; }

        public bool IsCancelled { get; set; }

        public int Leaves => IsCancelled ? 0 : Terms.Lots - Filled;

        public Working Copy() => (Working)MemberwiseClone();
    }
}
