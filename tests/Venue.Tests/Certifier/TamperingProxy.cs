using System.Net;
using System.Net.Sockets;
using System.Text;
using Venue.Certifier.Acceptors.Probing;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Certifier;

/// <summary>Makes another acceptor of a good one, by changing what it sends and what it reads.</summary>
internal sealed class TamperingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Tampering _tampering;

    public TamperingProxy(int acceptorPort, Action<Probe> tamper)
        : this(acceptorPort, Tampering.Alters("35=*", tamper))
    {
    }

    public TamperingProxy(int acceptorPort, Tampering tampering)
    {
        _tampering = tampering;
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = RelayAsync(await _listener.AcceptTcpClientAsync(), acceptorPort);
        });
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public void Dispose() => _listener.Dispose();

    private static async IAsyncEnumerable<Probe> MessagesOf(Stream from)
    {
        var chunk = new byte[4096];
        byte[] unread = [];
        while (await from.ReadAsync(chunk) is > 0 and var read)
        {
            unread = [.. unread, .. chunk[..read]];
            for (; FixFramer.Next(unread, int.MaxValue, out var length) == Framing.Message; unread = unread[length..])
            {
                var fields = new FixMessage(unread.AsSpan(0, length)).Fields;
                var message = new Probe(fields[0].Value);
                message.Fields.AddRange(fields[2..^1]);
                yield return message;
            }
        }
    }

    private static ValueTask WriteAsync(Stream to, Probe message) =>
        to.WriteAsync(Encoding.Latin1.GetBytes(message.Framed()));

    private async Task RelayAsync(TcpClient initiator, int acceptorPort)
    {
        using (initiator)
        {
            using var acceptor = new TcpClient { NoDelay = true };
            initiator.NoDelay = true;
            await acceptor.ConnectAsync(IPAddress.Loopback, acceptorPort);
            var reading = ReadAsync(initiator.GetStream(), acceptor.GetStream());
            var sending = SendAsync(acceptor.GetStream(), initiator.GetStream());
            await Task.WhenAny(reading, sending);
            if (_tampering.StaysConnected)
                await reading;
        }
    }

    private async Task ReadAsync(Stream initiator, Stream acceptor)
    {
        try
        {
            if (_tampering.Reads is null)
                await initiator.CopyToAsync(acceptor);
            await foreach (var message in MessagesOf(initiator))
            {
                foreach (var each in _tampering.Reads(message))
                    await WriteAsync(acceptor, each);
            }
        }
        catch (IOException)
        {
            // The acceptor has left, but its last messages may still be on their way to the initiator.
            await initiator.CopyToAsync(Stream.Null);
        }
    }

    /// <summary>Messages are numbered again, so that one more or one fewer makes no gap.</summary>
    private async Task SendAsync(Stream acceptor, Stream initiator)
    {
        List<Probe> earlier = [];
        var shift = 0;
        await foreach (var message in MessagesOf(acceptor))
        {
            var sent = _tampering.Sends(message.Copy(), earlier);
            earlier.Add(message);
            foreach (var each in sent)
            {
                if (each is null)
                    return;
                await WriteAsync(initiator, each.With(34, each.SeqNum + shift++));
            }

            shift--;
        }
    }
}
