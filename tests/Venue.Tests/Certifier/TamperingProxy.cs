using System.Net;
using System.Net.Sockets;
using System.Text;
using Venue.Certifier.Acceptors.Probing;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Certifier;

/// <summary>Makes a faulty acceptor of a good one, by changing the fields of what it sends.</summary>
internal sealed class TamperingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public TamperingProxy(int acceptorPort, Action<Probe> tamper)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = RelayAsync(await _listener.AcceptTcpClientAsync(), acceptorPort, tamper);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private static async Task RelayAsync(TcpClient initiator, int acceptorPort, Action<Probe> tamper)
    {
        using (initiator)
        {
            using var acceptor = new TcpClient { NoDelay = true };
            initiator.NoDelay = true;
            await acceptor.ConnectAsync(IPAddress.Loopback, acceptorPort);
            await Task.WhenAny(
                initiator.GetStream().CopyToAsync(acceptor.GetStream()),
                TamperAsync(acceptor.GetStream(), initiator.GetStream(), tamper));
        }
    }

    private static async Task TamperAsync(Stream from, Stream to, Action<Probe> tamper)
    {
        var (chunk, unread) = (new byte[4096], Array.Empty<byte>());
        while (await from.ReadAsync(chunk) is > 0 and var read)
        {
            unread = [.. unread, .. chunk[..read]];
            for (; FixFramer.Next(unread, int.MaxValue, out var length) == Framing.Message; unread = unread[length..])
            {
                var fields = new FixMessage(unread.AsSpan(0, length)).Fields;
                var message = new Probe(fields[0].Value);
                message.Fields.AddRange(fields[2..^1]);
                tamper(message);
                await to.WriteAsync(Encoding.Latin1.GetBytes(message.Framed()));
            }
        }
    }
}
