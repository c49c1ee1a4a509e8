using System.Buffers;
using System.Runtime.InteropServices;
using System.Threading.Channels;
using Venue.Gateway.Faults;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Outbound;

/// <summary>
/// One connection's outbound bytes. The ring's thread stages them, and releases them once they are durable as one
/// write. It never waits for the socket: a client that falls too far behind is cut off instead.
/// </summary>
internal sealed class SocketWriter(Envelope envelope, Limits limits, OutboundBudget budget)
{
    /// <summary>With the message that ends it, a piece then fits a pooled array of 64 KiB.</summary>
    private const int PieceBytes = 60 << 10;

    /// <summary>What a waiting resend counts against the buffer, so that requests for them cannot pile up.</summary>
    private const int ResendWeight = 64 << 10;

    // The writer goes on inside Release when it can, which saves a hop between threads on every batch.
    private readonly Channel<Piece> _released = Channel.CreateUnbounded<Piece>(
        new UnboundedChannelOptions { SingleReader = true, AllowSynchronousContinuations = true });

    private readonly ArrayBufferWriter<byte> _bytes = new(1024);
    private readonly List<Piece> _staged = [];
    private readonly List<NumberRange> _written = [];
    private NumberRange _numbers;
    private long _backlog;
    private long _lastProgress = Environment.TickCount64;
    private bool _isClosing;
    private volatile bool _isWriting;
    private volatile string? _overflow;

    /// <summary>The bytes that are waiting for the socket.</summary>
    public long Backlog => Volatile.Read(ref _backlog);

    /// <summary>Why the client must be dropped, if it must.</summary>
    public string? Trouble => _overflow ?? (IsStalled ? $"it read nothing for {limits.StallSeconds} seconds" : null);

    /// <summary>When a write last began or ended, by <see cref="Environment.TickCount64"/>.</summary>
    public long LastProgress => Volatile.Read(ref _lastProgress);

    public PendingFault? Fault { get; set; }

    private bool IsStalled => _isWriting && Environment.TickCount64 - LastProgress > limits.StallSeconds * 1000L;

    /// <summary>Whether more than this share of what may wait is waiting.</summary>
    public bool IsBehind(double share) => Backlog > share * limits.OutboundBytes || budget.IsStrainedBy(Backlog, share);

    /// <summary>Gives back what was never written. Nothing may be staged or written after this.</summary>
    public void Abandon() => budget.Add(-Interlocked.Exchange(ref _backlog, 0));

    /// <summary>Says whether this is the first message staged since the last release.</summary>
    public bool Stage(long number, string type, long seqNum, long now, ReadOnlySpan<byte> body)
    {
        if (_overflow is not null)
            return false;

        var fault = Fault?.Next();
        Fault = fault is null ? null : Fault;
        if (fault is FaultKind.Drop or FaultKind.Silence)
        {
            Cut();
            return false;
        }

        var isFirst = _bytes.WrittenCount == 0;
        _numbers = new NumberRange(isFirst ? number : _numbers.First, number);
        envelope.Wrap(_bytes, type, seqNum, now, body);
        if (fault == FaultKind.Duplicate)
            envelope.Wrap(_bytes, type, seqNum, now, body, firstSent: now);
        if (fault == FaultKind.Garble)
            MemoryMarshal.AsMemory(_bytes.WrittenMemory).Span[^2] ^= 1; // The last digit of the CheckSum.
        if (_bytes.WrittenCount >= PieceBytes)
            Cut();
        return isFirst;
    }

    public void Stage(Resend resend)
    {
        // It waits, and is not dropped, because a client does not ask twice.
        if (Fault?.SilenceLeft is { } silence)
            StagePause(silence);
        Cut();
        Add(new Piece([], ResendWeight, default, resend));
    }

    /// <summary>Holds back whatever is staged after this, until the time has passed from now.</summary>
    public void StagePause(TimeSpan time)
    {
        Cut();
        Add(new Piece([], 0, default, Resend: null) { Pause = Task.Delay(time) });
    }

    public void StageClose() => _isClosing = true;

    public void Release()
    {
        Cut();
        foreach (var piece in _staged)
            _released.Writer.TryWrite(piece);
        _staged.Clear();
        if (_isClosing)
            _released.Writer.TryComplete();
    }

    /// <summary>The numbers that the socket has taken since the last call.</summary>
    public NumberRange[] TakeWritten()
    {
        lock (_written)
        {
            NumberRange[] taken = [.. _written];
            _written.Clear();
            return taken;
        }
    }

    /// <summary>Writes until the writer is closed and empty, or the socket is gone.</summary>
    public async Task RunAsync(Stream socket, Action<ReadOnlyMemory<byte>>? tap, CancellationToken aborted)
    {
        // A wait that cannot be cancelled allocates nothing, and with many sessions each collection would have to move
        // it.
        using var ending = aborted.Register(() => _released.Writer.TryComplete());
        while (await _released.Reader.WaitToReadAsync(CancellationToken.None))
        {
            aborted.ThrowIfCancellationRequested();
            while (_released.Reader.TryRead(out var piece))
            {
                if (piece.Pause is { } pause)
                {
                    await pause.WaitAsync(aborted);
                }
                else if (piece.Resend is null)
                {
                    await WriteAsync(piece.Bytes.AsMemory(0, piece.Length), piece.Numbers);
                    ArrayPool<byte>.Shared.Return(piece.Bytes);
                }
                else
                {
                    // Reading the journal must not hold up the ring's thread, nor a socket thread that resumes us.
                    await Task.Yield();
                    foreach (var (bytes, covered) in piece.Resend.Pieces(envelope.Copy()))
                    {
                        await WriteAsync(bytes, covered);
                        await Task.Yield();
                    }
                }

                Interlocked.Add(ref _backlog, -piece.Length);
                budget.Add(-piece.Length);
            }
        }

        async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, NumberRange numbers)
        {
            tap?.Invoke(bytes);
            Volatile.Write(ref _lastProgress, Environment.TickCount64);
            _isWriting = true;
            await socket.WriteAsync(bytes, aborted);
            _isWriting = false;
            aborted.ThrowIfCancellationRequested();

            Volatile.Write(ref _lastProgress, Environment.TickCount64);
            NoteWritten(numbers);
        }
    }

    private void NoteWritten(NumberRange numbers)
    {
        lock (_written)
        {
            if (_written is [.., var last] && numbers.First >= last.First && numbers.First <= last.Last + 1)
                _written[^1] = last with { Last = Math.Max(last.Last, numbers.Last) };
            else
                _written.Add(numbers);
        }
    }

    /// <summary>Ends the piece being staged, whose numbers must be a run without holes.</summary>
    public void Cut()
    {
        if (_bytes.WrittenCount == 0)
            return;

        var copy = ArrayPool<byte>.Shared.Rent(_bytes.WrittenCount);
        _bytes.WrittenSpan.CopyTo(copy);
        Add(new Piece(copy, _bytes.WrittenCount, _numbers, Resend: null));
        _bytes.ResetWrittenCount();
    }

    private void Add(Piece piece)
    {
        if (_overflow is not null)
            return;

        _staged.Add(piece);
        budget.Add(piece.Length);
        if (Interlocked.Add(ref _backlog, piece.Length) > limits.OutboundBytes)
            _overflow = $"more than {limits.OutboundBytes} bytes were waiting for it";
        else if (budget.IsStrainedBy(Backlog, share: 1))
            _overflow = $"more than {budget.MostBytes} bytes were waiting for it and other clients";
    }

    private readonly record struct Piece(byte[] Bytes, int Length, NumberRange Numbers, Resend? Resend)
    {
        public Task? Pause { get; init; }
    }
}
