using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Support;

/// <summary>Somebody else's acceptor, on a free loopback port. It answers as the test says, right or wrong.</summary>
internal sealed class MockAcceptor : IDisposable
{
    public const string HangUp = "hang up";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Func<FixMessage, string[]?> _answer;

    /// <param name="answer">
    /// Bodies written with |, or raw text that starts with 8=. Null accepts an order, and echoes a Logon or Logout.
    /// </param>
    public MockAcceptor(Func<FixMessage, string[]?> answer = null)
    {
        _answer = answer ?? (_ => null);
        _listener.Start();
        Settings = new("127.0.0.1", ((IPEndPoint)_listener.LocalEndpoint).Port, FixVersion.Fix44, "LOAD", "MOCK");
        _ = AcceptAsync();
    }

    public ClientSettings Settings { get; }

    public ConcurrentQueue<FixMessage> Received { get; } = new();

    public List<FixMessage> Requests => [.. Received.Where(message => message.Type is "D" or "F" or "G")];

    public static string Framed(string body, string beginString = "FIX.4.4")
    {
        var output = new ArrayBufferWriter<byte>();
        FixWriter.Frame(output, beginString, [], Encoding.UTF8.GetBytes(body.Replace('|', '\u0001')));
        return Encoding.UTF8.GetString(output.WrittenSpan).Replace('\u0001', '|');
    }

    public void Dispose() => _listener.Dispose();

    private static string[] Usual(FixMessage message) => message.Type switch
    {
        "A" => ["35=A|34=1|98=0|108=30|"],
        "5" => ["35=5|", HangUp],
        "D" or "F" or "G" => [$"35=8|11={message[11]}|150=0|"],
        _ => [],
    };

    private async Task AcceptAsync()
    {
        while (true)
        {
            var socket = await _listener.AcceptSocketAsync();
            new Thread(() => Serve(socket)) { IsBackground = true }.Start();
        }
    }

    private void Serve(Socket socket)
    {
        using var stream = new NetworkStream(socket, ownsSocket: true);
        var (buffer, end) = (new byte[1 << 16], 0);
        try
        {
            while (stream.Read(buffer.AsSpan(end)) is > 0 and var read)
            {
                for (end += read;
                    FixFramer.Next(buffer.AsSpan(0, end), buffer.Length, out var length) == Framing.Message;
                    end -= length)
                {
                    var message = new FixMessage(buffer.AsSpan(0, length));
                    buffer.AsSpan(length..end).CopyTo(buffer);
                    Received.Enqueue(message);
                    foreach (var text in _answer(message) ?? Usual(message))
                    {
                        if (text == HangUp)
                            return;
                        stream.Write(
                            Encoding.UTF8.GetBytes(
                                (text is ['8', '=', ..] ? text : Framed(text)).Replace('|', '\u0001')));
                    }
                }
            }
        }
        catch (IOException)
        {
            // The client may leave at any time.
        }
    }
}
