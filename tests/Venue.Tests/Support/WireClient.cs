using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Text;
using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Support;

/// <summary>
/// A FIX client that does nothing by itself: a test writes each message with | and reads each answer in turn.
/// Everything that it reads must pass the version's dictionary.
/// </summary>
internal sealed class WireClient(
    Func<int> port, string compId, FixVersion version = FixVersion.Fix44, string target = "VENUE") : IDisposable
{
    private byte[] _inbound = new byte[1 << 16];
    private int _start;
    private int _end;
    private int _barriers;

    public static string Now => $"{DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}";

    public Stream Stream { get; set; }

    /// <summary>Turned off for a session whose dialect goes beyond the version's dictionary.</summary>
    public bool Validates { get; init; } = true;

    public long NextSeqNum { get; set; } = 1;

    /// <summary>The highest MsgSeqNum read so far.</summary>
    public long LastReceived { get; private set; }

    public WireClient Connect()
    {
        Dispose();
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            ReceiveTimeout = 60_000,
            SendTimeout = 60_000
        };
        socket.Connect(IPAddress.Loopback, port());
        (Stream, _start, _end) = (new NetworkStream(socket, ownsSocket: true), 0, 0);
        return this;
    }

    public WireClient SendLogon(string fields = "") =>
        Send(
            "A",
            $"98=0|{(fields.Contains("108=") ? "" : "108=300|")}"
            + $"{(version.ApplVerId() is { } id ? $"1137={id}|" : "")}{fields}");

    public WireClient LogOn(string fields = "")
    {
        SendLogon(fields).Expect("35=A");
        return this;
    }

    /// <summary>The fields may begin with header fields, such as 43=Y.</summary>
    public WireClient Send(string type, string fields = "") => SendRaw(Frame(type, fields, NextSeqNum++));

    public byte[] Frame(string type, string fields, long seqNum)
    {
        var body = $"35={type}|34={seqNum}|49={compId}|56={target}|52={Now}|{fields}".TrimEnd('|') + "|";
        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, version.BeginString(), [], Encoding.Latin1.GetBytes(body.Replace('|', '\u0001')));
        return frame.WrittenSpan.ToArray();
    }

    public WireClient SendRaw(byte[] bytes)
    {
        Stream.Write(bytes);
        return this;
    }

    /// <summary>With no price, a market order.</summary>
    public WireClient Buy(string id, object lots, string symbol, object? price = null, string more = "") =>
        Order(id, 1, lots, symbol, price, more);

    public WireClient Sell(string id, object lots, string symbol, object? price = null, string more = "") =>
        Order(id, 2, lots, symbol, price, more);

    /// <summary>The next message, or null if the venue has closed the connection.</summary>
    public FixMessage? Next()
    {
        int length;
        while (FixFramer.Next(_inbound.AsSpan(_start.._end), int.MaxValue, out length) is not Framing.Message
            and var framing)
        {
            Assert.That(framing, Is.EqualTo(Framing.Incomplete));
            if (!Fill())
                return null;
        }

        var message = new FixMessage(_inbound.AsSpan(_start, length));
        _start += length;
        if (Validates)
            Validate(message);
        LastReceived = Math.Max(LastReceived, long.Parse(message[34]));
        return message;
    }

    /// <summary>Reads the very next message, which must have these fields.</summary>
    public FixMessage Expect(string fields)
    {
        var message = Next();
        Assert.That(
            message is not null && message.Has(fields),
            $"{compId} expected {fields} but got {message?.ToString() ?? "a disconnect"}");
        return message;
    }

    /// <summary>
    /// Every message that the venue sends before it answers a TestRequest, and so all that is due by now.
    /// </summary>
    public List<FixMessage> Drain()
    {
        var barrier = $"112=barrier{++_barriers}";
        Send("1", barrier);
        var messages = new List<FixMessage>();
        while ((Next() ?? throw new AssertionException($"{compId} was disconnected after {messages.LastOrDefault()}"))
            is var next
            && !next.Has(barrier))
        {
            messages.Add(next);
        }

        return messages;
    }

    /// <summary>Drains, and expects exactly these messages in this order.</summary>
    public List<FixMessage> ExpectOnly(params string[] each)
    {
        var messages = Drain();
        var isMatch = messages.Count == each.Length && messages.Zip(each).All(pair => pair.First.Has(pair.Second));
        Assert.That(isMatch, $"{compId} expected\n{string.Join('\n', each)}\nbut got\n{string.Join('\n', messages)}");
        return messages;
    }

    public void Dispose() => Stream?.Dispose();

    private WireClient Order(string id, int side, object lots, string symbol, object? price, string more)
    {
        var type = more.Contains("40=") ? "" : price is null ? "40=1|" : "40=2|";
        return Send(
            "D",
            $"11={id}|21=1|55={symbol}|54={side}|38={lots}|{type}"
            + $"{(price is null ? "" : $"44={price}|")}60={Now}|{more}");
    }

    private void Validate(FixMessage message)
    {
        var dictionary = FixDictionaries.For(version);
        var parsed = new QuickFix.Message(
            Encoding.Latin1.GetString(message.Bytes), dictionary, dictionary, validate: true);
        try
        {
            DataDictionary.Validate(parsed, dictionary, dictionary, version.BeginString(), message.Type);
        }
        catch (QuickFix.TagException fault)
        {
            throw new InvalidDataException($"The dictionary refuses tag {fault.Field} of {message}", fault);
        }
    }

    private bool Fill()
    {
        _inbound.AsSpan(_start.._end).CopyTo(_inbound);
        (_start, _end) = (0, _end - _start);
        if (_end == _inbound.Length)
            Array.Resize(ref _inbound, 2 * _end);

        try
        {
            var read = Stream.Read(_inbound.AsSpan(_end));
            _end += read;
            return read > 0;
        }
        catch (IOException error)
            when (error.InnerException is not SocketException { SocketErrorCode: SocketError.TimedOut })
        {
            return false;
        }
    }
}

internal static class MessageMatching
{
    /// <summary>Whether the message has each of these fields, written as "35=8|11=a", anywhere in it.</summary>
    public static bool Has(this FixMessage message, string fields) =>
        fields.Split('|')
            .Select(field => field.Split('=', 2))
            .All(field => message.Fields.Contains((int.Parse(field[0]), field[1])));
}
