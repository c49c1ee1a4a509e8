using QuickFix.Fields;
using Venue.Injector.Plans;
using Venue.Injector.Timing;

namespace Venue.Injector.Flows;

/// <summary>
/// Makes requests from a seed. Resting orders stay clear of the middle price and crossing orders meet there in pairs,
/// so every cancel and replace finds its order whatever the timing, unless somebody else has traded with it.
/// </summary>
internal sealed class SeededFlow(LoadPlan plan)
{
    private const int MostLots = 10;
    private const int MostRemembered = 1 << 16;

    private readonly Random _random = new(plan.Seed);
    private readonly Instrument[] _instruments =
    [
        .. from symbol in plan.Symbols
           let own = plan.Profile.Symbols.GetValueOrDefault(symbol)
           select new Instrument(
               symbol, own?.Price ?? plan.Price, own?.Tick ?? plan.Tick ?? LoadPlan.DefaultTick,
               own?.Quantity ?? plan.Quantity),
    ];

    private readonly long[] _numbers = new long[plan.Sessions];
    private readonly List<Resting>[] _resting =
        [.. Enumerable.Range(0, plan.Sessions).Select(_ => new List<Resting>())];
    private Request? _awaitingMatch;
    private long _count;

    public Request Next()
    {
        var session = (int)(_count++ % plan.Sessions);
        var number = _numbers[session]++;
        var resting = _resting[session];
        var draw = _random.Next(plan.Mix.New + plan.Mix.Cancel + plan.Mix.Replace) - plan.Mix.New;
        if (draw < 0 || resting.Count == 0)
            return _random.Next(100) < plan.CrossPercent ? Crossing(session) : Rest(session, number);

        var index = _random.Next(resting.Count);
        var order = resting[index];
        if (draw < plan.Mix.Cancel)
        {
            resting[index] = resting[^1];
            resting.RemoveAt(resting.Count - 1);
            return Terms(session, order) with { Kind = LoadRequestKind.Cancel, Original = order.Number };
        }

        resting[index] = Draw(number, order.Instrument, order.Side);
        return Terms(session, resting[index]) with { Kind = LoadRequestKind.Replace, Original = order.Number };
    }

    /// <summary>
    /// The requests due within so many nanoseconds, evenly spaced or in bursts. Each is made as it is taken.
    /// </summary>
    public IEnumerable<DueRequest> At(double rate, long length)
    {
        for (var i = 0L; ; i++)
        {
            long? due = rate > 0 ? (long)((i - (i % plan.Burst)) * (double)Clock.Second / rate) : null;
            if (due >= length)
                yield break;
            yield return new DueRequest(due, Next());
        }
    }

    /// <summary>A new order in place of the latest request, which would change an order that has filled.</summary>
    public Request InPlaceOf(Request change) => change.Kind == LoadRequestKind.Replace
        ? change with { Kind = LoadRequestKind.New, Original = 0 }
        : Rest(change.Session, _numbers[change.Session] - 1);

    private Request Rest(int session, long number)
    {
        var order = Draw(number, AnyInstrument(), AnySide());
        if (_resting[session].Count < MostRemembered)
            _resting[session].Add(order);
        return Terms(session, order);
    }

    private Request Crossing(int session)
    {
        if (_awaitingMatch is not { } first)
            return (_awaitingMatch = Terms(
                session, new Resting(0, AnyInstrument(), AnySide(), _random.Next(MostLots) + 1, Ticks: 0))).Value;

        _awaitingMatch = null;
        return first with { Session = session, Side = first.Side == Side.BUY ? Side.SELL : Side.BUY };
    }

    private Resting Draw(long number, Instrument instrument, char side) =>
        new(number, instrument, side, _random.Next(MostLots) + 1,
            (_random.Next(plan.Depth) + 1) * (side == Side.BUY ? -1 : 1));

    private static Request Terms(int session, Resting order) => new(
        session, order.Instrument.Symbol, order.Side, order.Lots * order.Instrument.Lot,
        order.Ticks == 0 ? order.Instrument.Price : order.Instrument.Price + (order.Ticks * order.Instrument.Tick));

    private Instrument AnyInstrument() => _instruments[_random.Next(_instruments.Length)];

    private char AnySide() => _random.Next(2) == 0 ? Side.BUY : Side.SELL;

    private sealed record Instrument(string Symbol, decimal Price, decimal Tick, decimal Lot);

    private readonly record struct Resting(long Number, Instrument Instrument, char Side, int Lots, int Ticks);
}
