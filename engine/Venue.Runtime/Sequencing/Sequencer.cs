using System.Runtime.InteropServices;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.OrderEntry;
using Venue.Engine.Values;
using Venue.Runtime.Checkpoints;
using Venue.Runtime.Clocks;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Sequencing;

/// <summary>
/// Takes commands off the ring, one at a time. While it waits for the disk, producers fill the ring, so the batch
/// grows with the load and one fsync serves it all.
/// </summary>
internal sealed class Sequencer : IAsyncDisposable
{
    /// <summary>Bounds the wait of a batch's first order when its commands have many reports each.</summary>
    private const int MostBatchBytes = 1 << 20;

    private const int QuietMillis = 5000;

    private static readonly TimeSpan AlarmCheck = TimeSpan.FromSeconds(1);

    private readonly JournaledExchange _core;
    private readonly Snapshotter _snapshots;
    private readonly Ring _ring;
    private readonly List<IRingCall> _calls = [];
    private readonly List<TimedRequest> _requests = [];
    private readonly TaskCompletionSource<Exception> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Timer _alarm;
    private Instant _alarmTime;
    private long _lastOrderTicks;
    private long _lookedAheadTo;

    public Sequencer(JournaledExchange core, Snapshotter snapshots, VenueClock clock)
    {
        _snapshots = snapshots;
        _core = core;
        Clock = clock;
        _ring = new Ring(Handle);
        _alarm = new Timer(_ => TryPublish([default]));
        _alarm.Change(TimeSpan.Zero, AlarmCheck);
    }

    public VenueClock Clock { get; }

    /// <summary>
    /// Completes if the venue has had to stop, as when the disk fails. Nothing is acknowledged after that.
    /// </summary>
    public Task<Exception> Failure => _failure.Task;

    public IBatchObserver? Observer { get; set; }

    /// <summary>Whether requests must bring all their fields, for the rules. Any thread may ask.</summary>
    public bool IsScripting => _core.Exchange.Scripts.IsActive;

    /// <summary>Whether any rule is for messages of this type. Safe on any thread.</summary>
    public bool HasRuleFor(string type) => _core.Exchange.Scripts.Rules.Watches(type);

    public MemoryBudget? Memory => _core.Memory;

    public long Depth => _ring.Depth;

    /// <summary>Stops the venue for a reason found off the ring's thread.</summary>
    public void Fail(Exception reason) => _failure.TrySetResult(reason);

    /// <inheritdoc cref="Ring.TryAdd"/>
    public bool TryAdd(ReadOnlySpan<RingEntry> entries) => _ring.TryAdd(entries);

    /// <inheritdoc cref="Ring.Dispatch"/>
    public void Dispatch(bool takesTurn) => _ring.Dispatch(takesTurn && !_core.Journal.MayWaitLong);

    /// <summary>Adds entries for the ring's own thread to handle.</summary>
    public bool TryPublish(ReadOnlySpan<RingEntry> entries)
    {
        var hadRoom = TryAdd(entries);
        Dispatch(takesTurn: false);
        return hadRoom;
    }

    /// <summary>
    /// Runs work on the ring's thread, after every command before it. If the work fails, the venue stops.
    /// </summary>
    public async Task<T> CallAsync<T>(Func<JournaledExchange, T> call)
    {
        var work = new RingCall<T>(call);
        while (!TryPublish([new RingEntry { Work = work }]))
            await Task.Delay(1);

        if (await Task.WhenAny(work.Answer, _ring.Stopped) != work.Answer)
            work.Fail(new VenueStoppedException());
        return await work.Answer;
    }

    public Task CallAsync(Action<JournaledExchange> call) => CallAsync(core =>
    {
        call(core);
        return true;
    });

    /// <summary>Takes a snapshot of this moment, and waits until it is on disk.</summary>
    public async Task<long> SnapshotAsync() => await TrySnapshotAsync() ?? await TrySnapshotAsync()
        ?? throw new RefusedException("The snapshot could not be written; the log says why.", Refusal.Conflict);

    /// <summary>Runs work that changes nothing, so that only its caller hears if it fails.</summary>
    public Task<T> QueryAsync<T>(Func<Exchange, T> query) => CallAsync(core => Query.Run(() => query(core.Exchange)));

    /// <summary>Applies a command, and then answers from the state that it left.</summary>
    public Task<T> ExecuteAsync<T>(OperatorCommand command, Func<Exchange, T> answer) => CallAsync(core =>
    {
        core.Execute(command);
        return Query.AfterCommand(() => answer(core.Exchange));
    });

    /// <summary>
    /// Finishes what is on the ring, takes a snapshot and waits for the thread, after which the journal may be closed.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        _snapshots.StopCopying();
        await ((Task)TrySnapshotAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _ring.CloseAsync();
        await _alarm.DisposeAsync();
        await _snapshots.Finishing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<long?> TrySnapshotAsync()
    {
        while (true)
        {
            var (position, finishing) = await CallAsync(core =>
            {
                if (!_snapshots.Finishing.IsCompleted)
                    return ((long?)null, _snapshots.Finishing);

                _snapshots.Take();
                var taken = core.Journal.End;

                // With a batch behind the snapshot, a tail that is torn later cannot reach into what it covers.
                core.RecordTime(always: true);
                return (taken, _snapshots.Finishing);
            });
            await finishing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (position is not null)
                return _snapshots.Latest.Position >= position ? position : null;
        }
    }

    private bool Handle(ref RingEntry data, long sequence, bool endOfBatch)
    {
        try
        {
            if (data.Work is IRingCall call)
                _calls.Add(call);
            if (!endOfBatch && sequence >= _lookedAheadTo && !Failure.IsCompleted)
                LookAhead(sequence);
            if (!Failure.IsCompleted)
                Process(data, endOfBatch);
        }
        catch (Exception error)
        {
            // The core may be half way through a command, so nothing more may be applied or told.
            _failure.TrySetResult(error);
        }

        data = default;
        if (Failure.IsCompleted)
        {
            _calls.ForEach(call => call.Fail(new VenueStoppedException()));
            _calls.Clear();
        }

        return true;
    }

    private void LookAhead(long from)
    {
        var exchange = _core.Exchange;
        var next = from;
        for (; next < from + Lookahead.Window && _ring.IsPublished(next); next++)
        {
            ref readonly var entry = ref _ring[next];
            if (entry.Order.HasValue && entry.Trader < exchange.Members.Traders.Count)
            {
                var trader = exchange.Members.Traders[entry.Trader];
                exchange.Lookahead.Add(trader, Nullable.GetValueRefOrDefaultRef(in entry.Order));
            }
        }

        exchange.Lookahead.Fetch();
        _lookedAheadTo = next;
    }

    private void Process(in RingEntry entry, bool endOfBatch)
    {
        _core.AdvanceTo(Clock.Now);
        if (entry.Order.HasValue)
        {
            ref readonly var order = ref Nullable.GetValueRefOrDefaultRef(in entry.Order);
            _core.Submit(entry.Trader, order);
            _requests.Add(new TimedRequest(order.Kind, entry.ReceivedAt));
            _lastOrderTicks = Environment.TickCount64;
        }

        entry.Work?.Run(_core);

        if (entry.NextInbound > 0)
            _core.Output.OnReceived(entry.Trader, entry.NextInbound);
        if (endOfBatch || _core.Batch.Length > MostBatchBytes)
            Commit(wasAlarm: entry is { Order: null, Work: null } || _calls.Count > 0);
    }

    private void Commit(bool wasAlarm)
    {
        var journalTime = _core.Commit();
        Observer?.OnBatch(CollectionsMarshal.AsSpan(_requests), journalTime);
        _requests.Clear();
        Clock.Review(_core.Exchange.Now);
        Memory?.ReviewIfDue();
        _calls.ForEach(static call => call.Complete());
        _calls.Clear();
        if (_snapshots.IsDue(isQuiet: Environment.TickCount64 - _lastOrderTicks > QuietMillis))
            _snapshots.Take();

        // The alarm also rings every second, in case the wall clock is set or the ring was full when it was due.
        if (wasAlarm || _alarmTime != _core.NextDue)
        {
            _alarmTime = _core.NextDue;
            _alarm.Change(Clock.RealTimeUntil(_alarmTime, atMost: AlarmCheck), AlarmCheck);
        }
    }
}

internal sealed class VenueStoppedException() : Exception("The venue has stopped.");
