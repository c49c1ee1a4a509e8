using System.Net.Sockets;

namespace Venue.Gateway.Sockets;

/// <summary>
/// What a <see cref="SocketLoop"/> sleeps on. Only <see cref="Wake"/> may be called from another thread.
/// </summary>
internal interface IPoller : IDisposable
{
    /// <summary>Has <see cref="Wait"/> give this token for as long as the socket has input.</summary>
    void Add(SafeSocketHandle socket, long token);

    void Remove(SafeSocketHandle socket);

    /// <summary>Gives the tokens of the sockets that have input. They are valid until the next call.</summary>
    ReadOnlySpan<long> Wait(int millis);

    void Wake();
}

/// <summary>For a system without epoll, where .NET's own asynchronous reads wake the loop instead.</summary>
internal sealed class WakeOnlyPoller : IPoller
{
    private readonly SemaphoreSlim _wake = new(0);

    public void Add(SafeSocketHandle socket, long token) => throw new NotSupportedException();

    public void Remove(SafeSocketHandle socket) => throw new NotSupportedException();

    public ReadOnlySpan<long> Wait(int millis)
    {
        _wake.Wait(millis);
        return [];
    }

    public void Wake() => _wake.Release();

    public void Dispose() => _wake.Dispose();
}
