using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace Venue.Gateway.Connections;

/// <summary>A client's socket, plain or under TLS. One thread reads it, and blocks. Any other may write or abort.</summary>
internal sealed class ClientSocket : IDisposable
{
    private const int ProbeSeconds = 15;
    private const int Probes = 3;
    private const int TlsRecordBytes = 16 << 10;

    private readonly Socket _tcp;
    private byte[] _decrypted = [];
    private Task<int>? _decrypting;
    private volatile bool _isAborted;

    public ClientSocket(Socket tcp)
    {
        _tcp = tcp;
        tcp.NoDelay = true;
        RemoteAddress = (IPEndPoint)tcp.RemoteEndPoint!;
        Output = new NetworkStream(tcp);
    }

    public IPEndPoint RemoteAddress { get; }

    /// <summary>A write ends only when the socket has the bytes.</summary>
    public Stream Output { get; private set; }

    public bool IsAborted => _isAborted;

    public bool TrySecure(SslServerAuthenticationOptions options, CancellationToken deadline)
    {
        var tls = new SslStream(Output);
        (Output, _decrypted) = (tls, new byte[TlsRecordBytes]);
        try
        {
            tls.AuthenticateAsServerAsync(options, deadline).GetAwaiter().GetResult();
            return true;
        }
        catch (Exception error) when (error is AuthenticationException or IOException or OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>Whether <see cref="Read"/> has something to give, be it the end, within this time.</summary>
    public bool Wait(TimeSpan time) => Output is SslStream
        ? Task.WaitAny([_decrypting ??= Output.ReadAsync(_decrypted).AsTask()], time) == 0
        : _tcp.Poll(time, SelectMode.SelectRead);

    /// <summary>Adds what has come to the reader's buffer. False at the end of the stream.</summary>
    public bool Read(FrameBuffer frames)
    {
        if (_decrypting is null)
            return frames.Advance(_tcp.Receive(frames.Room())) > 0;

        var length = _decrypting.GetAwaiter().GetResult();
        _decrypting = null;
        _decrypted.AsSpan(0, length).CopyTo(frames.Room(atLeast: length));
        return frames.Advance(length) > 0;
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
    }

    public void Dispose()
    {
        try
        {
            // Closing over unread bytes resets the connection, and the client could lose its Logout.
            if (_decrypting is null && _tcp.Available is > 0 and var unread)
                _tcp.Receive(new byte[unread]);
            _tcp.Shutdown(SocketShutdown.Both);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It has gone already.
        }

        _tcp.Dispose();
        Output.Dispose();
    }
}
