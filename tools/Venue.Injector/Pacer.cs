using System.Runtime.CompilerServices;
using Venue.FixSpec.Wire;
using Venue.Injector.Flows;
using Venue.Injector.Plans;
using Venue.Injector.Scores;
using Venue.Injector.Sessions;
using Venue.Injector.Timing;

namespace Venue.Injector;

/// <summary>
/// Sends each request when it is due, whatever has been answered, and keeps the sessions alive meanwhile. Requests
/// that are due together, or overdue, share a write.
/// </summary>
/// <param name="flow">What makes the requests, unless they are recorded ones.</param>
internal sealed class Pacer(
    IReadOnlyList<LoadSession> sessions, Scoreboard scores, SeededFlow? flow, CancellationToken cancel)
{
    private const int BatchBytes = 32 << 10;
    private const long KeepAliveEvery = 10 * Clock.Millisecond;

    /// <summary>About how late a sleep ends. The last stretch before a request is therefore spent awake.</summary>
    private const long Oversleep = 100 * Clock.Microsecond;

    private readonly List<LoadSession> _unflushed = [];
    private readonly List<(Stage Stage, long Due)> _batch = [];
    private int _batchBytes;
    private long _unixMillis;
    private long _heldUntil;
    private long _nextKeepAlive;

    /// <summary>Nanoseconds spent in writes that the acceptor held up.</summary>
    public long HeldTime { get; private set; }

    public bool MustStop => cancel.IsCancellationRequested || scores.Failure is not null;

    /// <summary>
    /// Sends until the requests or the nanoseconds run out. False if timed requests were left unsent.
    /// </summary>
    /// <param name="requests">Each one that is taken is sent, unless the run must stop.</param>
    /// <param name="most">The time after which no more are taken.</param>
    /// <param name="stageAt">The stage of a request that is due so long after the start.</param>
    /// <remarks>
    /// Optimised at once: .NET would otherwise stop the loop to recompile it, and that would count as latency.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Send(IEnumerable<DueRequest> requests, long most, Func<long, Stage> stageAt)
    {
        var start = -1L;
        var previous = 0L;
        foreach (var (offset, request) in requests)
        {
            var now = Clock.Now;
            start = start < 0 ? now : start;
            var due = start + offset ?? now;
            if (due > now)
                WaitUntil(due, isDense: due - previous < Oversleep);
            if (MustStop)
                break;

            var isTooLate = request.Kind != LoadRequestKind.New
                && sessions[request.Session].Filled.Contains(request.Original);
            Add(isTooLate && flow is not null ? flow.InPlaceOf(request) : request, due, stageAt(due - start));
            previous = due;
            if (now - start >= most)
            {
                Flush();
                return offset is null;
            }
        }

        Flush();
        return true;
    }

    /// <summary>Waits until something is done, or its count has stood still for the timeout.</summary>
    public bool WaitFor(Func<bool> isDone, Func<long> count, TimeSpan timeout)
    {
        for (var (seen, since) = (count(), Clock.Now); !isDone(); Thread.Sleep(1))
        {
            KeepAlive();
            if (count() != seen)
            {
                seen = count();
                since = Clock.Now;
            }
            if (MustStop || Clock.Now - since > timeout.Nanos())
                return false;
        }

        return true;
    }

    /// <summary>Waits for a time by the machine's calendar clock, which other machines share.</summary>
    public void WaitFor(DateTimeOffset time)
    {
        for (; DateTimeOffset.UtcNow < time && !MustStop; Thread.Sleep(1))
            KeepAlive();
    }

    private void Add(in Request request, long due, Stage stage)
    {
        var session = sessions[request.Session];
        var before = session.Writer.WaitingBytes;
        if (_batch.Count == 0)
            _unixMillis = FixTime.Now;
        if (before == 0)
            _unflushed.Add(session);

        session.Writer.Add(request, due, stage, _unixMillis);
        scores.CountSent();
        _batch.Add((stage, due));
        _batchBytes += session.Writer.WaitingBytes - before;
        if (_batchBytes >= BatchBytes + (_unflushed.Count * BatchBytes / 16))
            Flush();
    }

    private void Flush()
    {
        var now = Clock.Now;
        var heldBefore = _heldUntil;
        foreach (var session in _unflushed)
        {
            if (session.Flush())
                _heldUntil = Clock.Now;
        }

        HeldTime += Math.Max(0, _heldUntil - now);
        foreach (var (stage, due) in _batch)
            stage.CountSent(due, now, lag: now - Math.Max(due, heldBefore));
        _unflushed.Clear();
        _batch.Clear();
        _batchBytes = 0;
        KeepAlive();
    }

    /// <summary>
    /// Dense requests are gathered over short sleeps, since staying awake would take a core from the acceptor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WaitUntil(long due, bool isDense)
    {
        Flush();
        while (due - Clock.Now is > 0 and var left && !MustStop)
        {
            if (isDense || left > Oversleep)
                Clock.Nap(isDense ? left : Math.Min(left - Oversleep, 3 * KeepAliveEvery));
            else
                Thread.SpinWait(10);
            KeepAlive();
        }
    }

    public void KeepAlive()
    {
        var now = Clock.Now;
        if (now < _nextKeepAlive)
            return;

        _nextKeepAlive = now + KeepAliveEvery;
        foreach (var session in sessions)
        {
            session.KeepAlive(now);
            session.Flush();
        }
    }
}
