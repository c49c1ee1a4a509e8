using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Sockets;

/// <summary>
/// A client's socket, plain or under TLS. Its connection reads it on a loop. Any thread may write or abort.
/// </summary>
internal sealed class ClientSocket : IDisposable
{
    private const int ProbeSeconds = 15;
    private const int Probes = 3;
    private const int TlsRecordBytes = 16 << 10;

    private readonly Socket _tcp;
    private readonly SocketWatch _watch;

    /// <summary>Where the stream reads to, if the loop cannot poll the socket itself.</summary>
    private byte[]? _streamed;
    private Task<int>? _streaming;
    private volatile bool _isAborted;

    public ClientSocket(Socket tcp, SocketLoop loop)
    {
        _tcp = tcp;
        tcp.NoDelay = true;
        RemoteAddress = (IPEndPoint)tcp.RemoteEndPoint!;
        Output = new NetworkStream(tcp);
        tcp.Blocking = false;
        Loop = loop;
        _watch = new SocketWatch(loop, tcp.SafeHandle);
        _streamed = loop.PollsSockets ? null : new byte[TlsRecordBytes];
        loop.CountConnections(1);
    }

    public SocketLoop Loop { get; }

    public IPEndPoint RemoteAddress { get; }

    /// <summary>A write must be asynchronous, and ends only when the socket has the bytes.</summary>
    public Stream Output { get; private set; }

    public bool IsAborted => _isAborted;

    public async Task<bool> TrySecureAsync(SslServerAuthenticationOptions options, CancellationToken deadline)
    {
        var tls = new SslStream(Output);
        Output = tls;
        _streamed ??= new byte[TlsRecordBytes];
        try
        {
            await tls.AuthenticateAsServerAsync(options, deadline);
            return true;
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>Ends on the loop: once <see cref="Read"/> has something to give, at this time, or when woken.</summary>
    public SocketWatch InputOr(long time)
    {
        if (_streamed is null)
            return _watch.Until(time, orInput: true);

        if (_streaming is null)
        {
            _streaming = Output.ReadAsync(_streamed).AsTask();

            // Waking it twice for one read would give a busy connection more turns in every round.
            if (_streaming.IsCompleted)
                return _watch.Until(0, orInput: false);

            _streaming.ContinueWith(
                _ => Wake(), default, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
            return _watch.Until(time, orInput: false);
        }

        return _watch.Until(_streaming.IsCompleted ? 0 : time, orInput: false);
    }

    /// <summary>Ends on the loop, and leaves any input waiting.</summary>
    public SocketWatch Pause(int millis) => _watch.Until(Environment.TickCount64 + millis, orInput: false);

    public void Wake() => _watch.Wake();

    /// <summary>Adds whatever has come to the reader's buffer. False at the end of the stream.</summary>
    public bool Read(FrameBuffer frames)
    {
        if (_isAborted)
            return false;

        if (_streaming is { IsCompleted: true } streaming)
        {
            _streaming = null;
            var length = streaming.GetAwaiter().GetResult();
            frames.Add(_streamed.AsSpan(0, length));
            return length > 0;
        }

        if (!_watch.HasInput)
            return true;

        var read = _tcp.Receive(frames.Room(Loop.BytesToRead).Span, SocketFlags.None, out var error);
        frames.Advance(read);
        return read > 0 || error == SocketError.WouldBlock;
    }

    /// <summary>Without heartbeats, only TCP can find that the client has gone, and so free its session.</summary>
    public void KeepAlive()
    {
        _tcp.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        _tcp.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, ProbeSeconds);
        _tcp.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, ProbeSeconds);
        _tcp.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, Probes);
    }

    /// <summary>Resets the connection, dropping what is unsent.</summary>
    public void Abort()
    {
        _isAborted = true;
        _tcp.Close(timeout: 0);
        Wake();
    }

    public void Dispose()
    {
        try
        {
            // Closing over unread bytes resets the connection, and the client could lose its Logout.
            if (_streaming is null && _tcp.Available is > 0 and var unread)
                _tcp.Receive(new byte[unread]);
            _tcp.Shutdown(SocketShutdown.Both);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It has gone already.
        }

        _tcp.Dispose();
        Output.Dispose();
        _watch.Close();
        Loop.CountConnections(-1);
    }
}
