using System.Net.Sockets;

namespace Venue.FixSpec.Sessions;

/// <summary>
/// A connection that only ever waits in the kernel. After a single asynchronous call, .NET would watch the socket for
/// good, and wake threads of its own for every packet.
/// </summary>
internal sealed class BlockingStream(Socket socket) : NetworkStream(socket, ownsSocket: true)
{
    /// <summary>A cancelled call goes on waiting until the socket is disposed.</summary>
    public static async Task<NetworkStream> ConnectAsync(Socket socket, string host, int port, CancellationToken cancel)
    {
        await Task.Run(() => socket.Connect(host, port), cancel).WaitAsync(cancel);
        return new BlockingStream(socket);
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Task.Run(() => Read(buffer.Span), cancellationToken).WaitAsync(cancellationToken));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Task.Run(() => Write(buffer.Span), cancellationToken).WaitAsync(cancellationToken));
}
