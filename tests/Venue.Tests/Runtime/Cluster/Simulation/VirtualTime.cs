namespace Venue.Tests.Runtime.Cluster.Simulation;

/// <summary>
/// Runs everything on the caller's thread in the order of virtual time, so that a seed always gives the same run.
/// </summary>
internal sealed class VirtualTime : TimeProvider
{
    private readonly PriorityQueue<Action, (long Due, long Order)> _agenda = new();
    private long _millis;
    private long _order;

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => _millis;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new OneShot();
        After((long)dueTime.TotalMilliseconds, () =>
        {
            if (!timer.IsDisposed)
                callback(state);
        });
        return timer;
    }

    public void After(long millis, Action action) => _agenda.Enqueue(action, (_millis + millis, _order++));

    public void Run(long millis)
    {
        var (end, outside) = (_millis + millis, SynchronizationContext.Current);
        try
        {
            while (_agenda.TryPeek(out _, out var next) && next.Due <= end)
            {
                _millis = next.Due;
                SynchronizationContext.SetSynchronizationContext(null);
                _agenda.Dequeue()();
            }

            _millis = end;
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outside);
        }
    }

    private sealed class OneShot : ITimer
    {
        public bool IsDisposed { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose() => IsDisposed = true;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

/// <summary>Where one process's code continues after each await, which is where it can be paused or killed.</summary>
internal sealed class VirtualProcess(VirtualTime time) : SynchronizationContext
{
    private readonly List<Action> _held = [];

    public bool IsDead { get; set; }

    public bool IsPaused { get; set; }

    public void Resume()
    {
        IsPaused = false;
        _held.ForEach(step => time.After(0, step));
        _held.Clear();
    }

    public override void Post(SendOrPostCallback d, object? state) => time.After(0, () => Step(d, state));

    private void Step(SendOrPostCallback callback, object? state)
    {
        if (IsDead)
            return;
        if (IsPaused)
        {
            _held.Add(() => Step(callback, state));
            return;
        }

        SetSynchronizationContext(this);
        callback(state);
    }
}
