using System.Collections.Concurrent;
using System.Net.Sockets;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Sockets;

/// <summary>
/// One thread that serves many connections in rounds. A round gives a turn to each that has input or a timer due, and
/// what they all ask of the core becomes one batch. So the more there is to do, the less each order costs.
/// </summary>
internal sealed class SocketLoop : IDisposable
{
    /// <summary>
    /// From this many entries on, the loop is better spent on reading while the ring's own thread matches.
    /// </summary>
    public const int Burst = 128;

    /// <summary>What a round reads in all, which bounds the wait of a quiet session among busy ones.</summary>
    private const int RoundBytes = 256 << 10;
    private const int ShortestRead = 2 << 10;

    /// <summary>A loop that has had no input for longer stops spinning.</summary>
    private const int BusyMillis = 1000;

    /// <summary>The usual wait for the disk is no stall.</summary>
    private const int ShortestStall = 100;

    private readonly Sequencer _ring;
    private readonly IPoller _poller;
    private readonly bool _spins;
    private readonly Thread _thread;
    private readonly ConcurrentQueue<Action> _posted = new();
    private readonly Dictionary<long, SocketWatch> _polled = [];
    private readonly PriorityQueue<SocketWatch, long> _timers = new();
    private long _lastToken;
    private long _spinsUntil;
    private int _entriesInRound;
    private int _connections;
    private bool _isClosed;

    /// <param name="ring">Where the connections' entries go.</param>
    /// <param name="poller">The loop disposes of it.</param>
    /// <param name="spins">Whether to poll without sleeping while busy, which saves the time to wake up.</param>
    public SocketLoop(Sequencer ring, IPoller poller, bool spins)
    {
        _ring = ring;
        _poller = poller;
        _spins = spins;
        _thread = new Thread(Run) { Name = "Venue sockets", IsBackground = true };
        _thread.Start();
    }

    public int Connections => Volatile.Read(ref _connections);

    public bool PollsSockets => _poller is not WakeOnlyPoller;

    public bool IsCurrentThread => Thread.CurrentThread == _thread;

    /// <summary>A connection's share of this round.</summary>
    public int BytesToRead { get; private set; } = RoundBytes;

    /// <summary>
    /// The last long stretch in which the loop read nothing, by <see cref="Environment.TickCount64"/>.
    /// </summary>
    public (long From, long To) LastStall { get; private set; }

    public void CountConnections(int change) => Interlocked.Add(ref _connections, change);

    /// <summary>Runs an action in the next round. Safe on any thread.</summary>
    public void Post(Action action)
    {
        _posted.Enqueue(action);
        try
        {
            if (!IsCurrentThread)
                _poller.Wake();
        }
        catch (ObjectDisposedException)
        {
            // The venue has stopped, and the connection that this was for has ended.
        }
    }

    /// <summary>
    /// Puts entries on the ring. While that is full the whole loop waits, so no connection loses its turn.
    /// </summary>
    public void Publish(ReadOnlySpan<RingEntry> entries)
    {
        while (!_ring.TryAdd(entries))
        {
            _ring.Dispatch(takesTurn: false);
            Thread.Sleep(1);
        }

        _entriesInRound += entries.Length;
        if (_entriesInRound >= Burst)
            _ring.Dispatch(takesTurn: false);
    }

    /// <summary>Gives the token with which to stop.</summary>
    public long StartPolling(SocketWatch watch, SafeSocketHandle socket)
    {
        _poller.Add(socket, ++_lastToken);
        _polled.Add(_lastToken, watch);
        return _lastToken;
    }

    public void StopPolling(long token, SafeSocketHandle socket)
    {
        _polled.Remove(token);
        try
        {
            _poller.Remove(socket);
        }
        catch (ObjectDisposedException)
        {
            // Closing a socket stops its polling too.
        }
    }

    public void SetTimer(SocketWatch watch, long time) => _timers.Enqueue(watch, time);

    public void Dispose()
    {
        Post(() => _isClosed = true);
        _thread.Join();
        _poller.Dispose();
    }

    private void Run()
    {
        try
        {
            while (!_isClosed)
                RunRound(WaitForInput());
        }
        catch (Exception error)
        {
            // Its sessions would hang in silence, which is worse than a stop that says why.
            _ring.Fail(error);
        }
    }

    private ReadOnlySpan<long> WaitForInput()
    {
        var now = Environment.TickCount64;
        if (!_posted.IsEmpty)
            return _poller.Wait(0);
        if (now >= _spinsUntil)
            return _poller.Wait(_timers.TryPeek(out _, out var due) ? (int)Math.Max(0, due - now) : Timeout.Infinite);

        var ready = _poller.Wait(0);
        if (ready.IsEmpty)
            Thread.Yield();
        return ready;
    }

    private void RunRound(ReadOnlySpan<long> ready)
    {
        var began = Environment.TickCount64;
        BytesToRead = Math.Max(ShortestRead, RoundBytes / Math.Max(1, ready.Length));
        foreach (var token in ready)
            _polled.GetValueOrDefault(token)?.OnInput();
        for (var left = _posted.IsEmpty ? 0 : _posted.Count; left > 0 && _posted.TryDequeue(out var action); left--)
            action();
        while (_timers.TryPeek(out var watch, out var due) && due <= began)
        {
            _timers.Dequeue();
            watch.OnTimer(due);
        }

        if (_entriesInRound > 0)
            EndBatch(began, hadInput: !ready.IsEmpty);
    }

    private void EndBatch(long began, bool hadInput)
    {
        var isBurst = _entriesInRound >= Burst;
        _entriesInRound = 0;
        _ring.Dispatch(takesTurn: !isBurst);

        var now = Environment.TickCount64;
        if (now - began >= ShortestStall)
            LastStall = (began, now);
        if (_spins && hadInput)
            _spinsUntil = isBurst ? 0 : now + BusyMillis;
    }
}
