using System.Buffers;
using System.Net;
using System.Net.Sockets;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Connections;

namespace Venue.Certifier.Wire;

/// <summary>A client's connection, past any TLS handshake, whose first message has been read.</summary>
internal sealed class IncomingConnection(Socket socket, FixConnection connection, FixMessage first)
{
    public FixMessage First { get; } = first;

    public LogonRequest Logon { get; } = new(first.Bytes.ToArray());

    public string Address { get; } = $"{(socket.RemoteEndPoint as IPEndPoint)?.Address}";

    /// <summary>Null once the connection has closed.</summary>
    public Task<FixMessage?> NextAsync() => connection.ReadAsync();

    /// <summary>Whoever reads the connection reports its end.</summary>
    public Task SendAsync(ReadOnlyMemory<byte> bytes) => connection.TryWriteAsync(bytes);

    /// <summary>AnswerChecks the Logon with a Logout that belongs to no session.</summary>
    public Task RefuseAsync(string reason, string venueCompId)
    {
        var header = new FixWriter().Add(Tags.MsgType, MsgType.LOGOUT).Add(Tags.MsgSeqNum, 1)
            .AddFields(Logon.ReturnAddress(venueCompId)).AddTime(Tags.SendingTime, FixTime.Now);
        var frame = new ArrayBufferWriter<byte>();
        if (Logon.BeginString is { } begin)
            FixWriter.Frame(frame, begin, header.Written, new FixWriter().Add(Tags.Text, reason).Written);
        return SendAsync(frame.WrittenMemory);
    }

    /// <summary>The client can still read what it was sent.</summary>
    public void HangUp()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Send);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The client was first to hang up.
        }
    }

    public void Close() => socket.Dispose();
}
