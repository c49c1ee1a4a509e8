using System.Net.Sockets;
using System.Runtime.CompilerServices;

namespace Venue.Gateway.Sockets;

/// <summary>
/// What one connection awaits: input, a time, or word from another thread. It may be awaited on any thread, and always
/// resumes on its loop. Times are by <see cref="Environment.TickCount64"/>.
/// </summary>
internal sealed class SocketWatch(SocketLoop loop, SafeSocketHandle socket) : ICriticalNotifyCompletion
{
    /// <summary>A timer cannot be taken back, so this bounds how long one outlives its connection.</summary>
    private const int LongestTimer = 5000;
    private const long NoTimer = long.MaxValue;

    private Action? _resume;
    private long _dueAt;
    private long _timerAt = NoTimer;
    private long? _pollToken;
    private bool _wantsInput;
    private bool _wasWoken;

    /// <summary>Whether the last wait ended because the socket has input.</summary>
    public bool HasInput { get; private set; }

    public bool IsCompleted => false;

    public SocketWatch Until(long time, bool orInput)
    {
        _dueAt = time;
        _wantsInput = orInput;
        return this;
    }

    /// <summary>Ends the present wait, or else the next. Safe on any thread.</summary>
    public void Wake() => loop.Post(() =>
    {
        _wasWoken = true;
        Resume(hasInput: false);
    });

    public void Close() => loop.Post(StopPolling);

    public void OnInput()
    {
        // Input that nobody reads yet would otherwise wake the loop again at once.
        if (_resume is not null && _wantsInput)
            Resume(hasInput: true);
        else
            StopPolling();
    }

    public void OnTimer(long time)
    {
        if (time != _timerAt)
            return;

        _timerAt = NoTimer;
        if (_resume is null)
            return;

        if (_dueAt <= time)
            Resume(hasInput: false);
        else
            SetTimer();
    }

    public SocketWatch GetAwaiter() => this;

    public void GetResult()
    {
    }

    public void OnCompleted(Action continuation) => UnsafeOnCompleted(continuation);

    public void UnsafeOnCompleted(Action continuation)
    {
        if (loop.IsCurrentThread)
            BeginWait(continuation);
        else
            BeginWaitOnLoop(continuation);
    }

    private void BeginWaitOnLoop(Action resume) => loop.Post(() => BeginWait(resume));

    private void BeginWait(Action resume)
    {
        _resume = resume;
        if (_wasWoken || _dueAt <= Environment.TickCount64 || (_wantsInput && !TryStartPolling()))
            Wake();
        else if (_dueAt < _timerAt)
            SetTimer();
    }

    private void SetTimer()
    {
        _timerAt = Math.Min(_dueAt, Environment.TickCount64 + LongestTimer);
        loop.SetTimer(this, _timerAt);
    }

    private void Resume(bool hasInput)
    {
        if (_resume is not { } resume)
            return;

        _resume = null;
        _wasWoken = false;
        HasInput = hasInput;
        resume();
    }

    /// <summary>False if the socket has been aborted, which its connection must be woken to find.</summary>
    private bool TryStartPolling()
    {
        try
        {
            _pollToken ??= loop.StartPolling(this, socket);
            return true;
        }
        catch (ObjectDisposedException)
        {
            return false;
        }
    }

    private void StopPolling()
    {
        if (_pollToken is { } token)
            loop.StopPolling(token, socket);
        _pollToken = null;
    }
}
