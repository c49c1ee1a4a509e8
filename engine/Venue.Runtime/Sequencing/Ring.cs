using System.Diagnostics.CodeAnalysis;
using Disruptor;

namespace Venue.Runtime.Sequencing;

/// <summary>
/// The Disruptor ring, and whose turn it is to take entries off it. That is usually its own thread's. But waking a
/// thread takes longer than matching an order, so a publisher that finds the ring idle may take the turn itself.
/// Whoever has the turn is "the ring's thread" to the rest of the code.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "The semaphore holds no handle, and a late publisher may still release it.")]
internal sealed class Ring
{
    public const int Size = 1 << 13;

    // Nobody waits through the strategy, and this one costs a publisher nothing.
    private readonly ValueRingBuffer<RingEntry> _entries =
        new(() => default, new MultiProducerSequencer(Size, new BusySpinWaitStrategy()));

    private readonly ValueEventPoller<RingEntry> _poller;
    private readonly EventPoller.ValueHandler<RingEntry> _handle;
    private readonly Lock _turn = new();
    private readonly SemaphoreSlim _wake = new(0);
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Thread _thread;
    private int _isWoken;
    private volatile bool _isClosed;

    /// <param name="handle">Gets each entry in order. It must not throw.</param>
    public Ring(EventPoller.ValueHandler<RingEntry> handle)
    {
        _handle = handle;
        _poller = _entries.NewPoller();
        _entries.AddGatingSequences(_poller.Sequence);
        _thread = new Thread(Serve) { Name = "Venue ring", IsBackground = true };
        _thread.Start();
    }

    public long Depth => Size - _entries.GetRemainingCapacity();

    public Task Stopped => _stopped.Task;

    /// <summary>For the ring's thread: an entry that it has yet to handle, which must be published.</summary>
    public ref readonly RingEntry this[long sequence] => ref _entries[sequence];

    public bool IsPublished(long sequence) => _entries.IsAvailable(sequence);

    /// <summary>Copies all the entries in order, or none if the ring lacks room. They wait for a dispatch.</summary>
    public bool TryAdd(ReadOnlySpan<RingEntry> entries)
    {
        if (_isClosed)
            return true;
        if (!_entries.TryNext(entries.Length, out var last))
            return false;

        var first = last - entries.Length + 1;
        for (var i = 0; i < entries.Length; i++)
            _entries[first + i] = entries[i];
        _entries.Publish(first, last);
        return true;
    }

    /// <summary>Has the entries that were added handled.</summary>
    /// <param name="takesTurn">Whether the caller has nothing better to do than to handle them itself.</param>
    public void Dispatch(bool takesTurn)
    {
        if (!(takesTurn && TryOneBatch()))
            Wake();
    }

    /// <summary>Once this has returned, no entry is being handled or will be.</summary>
    public async Task CloseAsync()
    {
        _isClosed = true;
        Wake();
        await Stopped;
        _thread.Join();
    }

    private bool TryOneBatch()
    {
        if (!_turn.TryEnter())
            return false;
        try
        {
            return _isClosed || _poller.Poll(_handle) == EventPoller.PollState.Processing;
        }
        finally
        {
            _turn.Exit();
        }
    }

    private void Wake()
    {
        if (Interlocked.Exchange(ref _isWoken, 1) == 0)
            _wake.Release();
    }

    private void Serve()
    {
        for (var isLast = false; !isLast;)
        {
            _wake.Wait();
            lock (_turn)
            {
                // Cleared before looking, so that an entry published meanwhile wakes this thread again.
                Interlocked.Exchange(ref _isWoken, 0);
                isLast = _isClosed;
                _poller.Poll(_handle);
            }
        }

        _stopped.SetResult();
    }
}
