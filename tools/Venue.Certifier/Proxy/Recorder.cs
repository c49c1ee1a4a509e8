using System.Text;
using System.Threading.Channels;
using Venue.Certifier.Logs;
using Venue.FixSpec.Names;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Logging;
using Venue.Scripts.Logs;

namespace Venue.Certifier.Proxy;

/// <summary>One direction of a connection, as the recorder cuts it into messages.</summary>
internal sealed class Tap(bool isFromClient)
{
    public bool IsFromClient { get; } = isFromClient;

    public FrameBuffer Frames { get; } = new(FixConnection.MostMessageBytes);
}

/// <summary>A client that has come through the proxy, under the SenderCompID of its first message.</summary>
internal sealed record ProxiedSession(string CompId, FixNames Names, RecentMessages Messages)
{
    public ProxiedConnection? Connection { get; set; }
}

/// <summary>
/// Writes, shows and grades the traffic on a thread of its own. If it falls far behind, it leaves bytes out and says
/// so, since the traffic must never wait for it.
/// </summary>
internal sealed class Recorder(Stream? file, UserDictionary? dictionary, Action<string> tell)
{
    private const long MostWaitingBytes = 128 << 20;
    private const int MostSessions = 10_000;

    /// <summary>A piece with no tap tells that its connection has ended.</summary>
    private readonly Channel<(ProxiedConnection From, Tap? Tap, byte[] Bytes, DateTime At)> _pieces =
        Channel.CreateUnbounded<(ProxiedConnection, Tap?, byte[], DateTime)>(new() { SingleReader = true });

    private readonly Dictionary<ProxiedConnection, ProxiedSession> _byConnection = [];
    private readonly OrderedDictionary<string, ProxiedSession> _sessions = [];
    private readonly Lock _gate = new();
    private Stream? _file = file;
    private long _waiting;
    private long _leftOut;
    private int _line;

    public LogGrader Grader { get; } = new(dictionary, isComplete: true);

    /// <summary>Safe on any thread, and never waits.</summary>
    public void Add(ProxiedConnection from, Tap tap, ReadOnlySpan<byte> bytes)
    {
        if (Volatile.Read(ref _waiting) > MostWaitingBytes)
        {
            Interlocked.Add(ref _leftOut, bytes.Length);
            return;
        }

        Interlocked.Add(ref _waiting, bytes.Length);
        _pieces.Writer.TryWrite((from, tap, bytes.ToArray(), DateTime.UtcNow));
    }

    public void OnClosed(ProxiedConnection connection) => _pieces.Writer.TryWrite((connection, null, [], default));

    public void Complete() => _pieces.Writer.TryComplete();

    /// <summary>Lets another thread read the sessions and the findings.</summary>
    public T Read<T>(Func<IReadOnlyDictionary<string, ProxiedSession>, Findings, T> read)
    {
        lock (_gate)
            return read(_sessions, Grader.Findings);
    }

    /// <summary>Blocks until <see cref="Complete"/> has been called and all is written.</summary>
    public void Run()
    {
        while (_pieces.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult())
        {
            while (_pieces.Reader.TryRead(out var piece))
            {
                Interlocked.Add(ref _waiting, -piece.Bytes.Length);
                Take(piece.From, piece.Tap, piece.Bytes, piece.At);
            }

            if (Interlocked.Exchange(ref _leftOut, 0) is > 0 and var bytes)
            {
                var text = $"The recording fell behind, and lacks {bytes:N0} bytes that were passed on.";
                tell(text);
                WriteLine(Encoding.ASCII.GetBytes(text));
            }

            Writing(() => _file?.Flush());
        }

        lock (_gate)
            Grader.Finish();
    }

    /// <summary>The message as it was, but for its secrets.</summary>
    private static byte[] Masked(FixMessage message)
    {
        if (!message.Fields.Exists(field => FixText.IsSecret(field.Tag)))
            return message.Bytes.ToArray();

        var masked = message.Fields.Zip(LogPrinter.Masked(message), (field, value) => $"{field.Tag}={value}\u0001");
        return Encoding.UTF8.GetBytes(string.Concat(masked));
    }

    private void Take(ProxiedConnection from, Tap? tap, byte[] bytes, DateTime at)
    {
        if (tap is null)
        {
            lock (_gate)
            {
                if (_byConnection.Remove(from, out var session) && session.Connection == from)
                    session.Connection = null;
            }

            return;
        }

        tap.Frames.Add(bytes);
        while (tap.Frames.Next(out var frame) is not Framing.Incomplete and var framing)
        {
            var prefix = $"{at:yyyyMMdd-HH:mm:ss.ffffff} {(tap.IsFromClient ? "in " : "out")} ";
            var message = new FixMessage(frame, dictionary?.DataTags);
            var text = framing == Framing.Message
                ? Masked(message)
                : Encoding.UTF8.GetBytes($"(no message) {LogPrinter.Safe(message.ToString())}");
            WriteLine([.. Encoding.ASCII.GetBytes(prefix), .. text]);
            if (framing == Framing.Message)
                Show(
                    from, tap,
                    new LoggedMessage(_line, prefix, frame.ToArray(), "\u0001") { DataTags = dictionary?.DataTags });
            _line += text.AsSpan().Count((byte)'\n');
        }
    }

    private void Show(ProxiedConnection from, Tap tap, LoggedMessage logged)
    {
        lock (_gate)
        {
            if (!_byConnection.TryGetValue(from, out var session))
            {
                var name = FixText.Printable(tap.IsFromClient ? logged.Sender : logged.Target);
                if (_sessions.Count == MostSessions)
                    _sessions.RemoveAt(0);
                _sessions.TryAdd(
                    name, new(name, FixNames.For(logged[Tags.BeginString], dictionary), new RecentMessages()));
                _byConnection[from] = session = _sessions[name];
                session.Connection = from;
            }

            if (tap.IsFromClient)
                session.Messages.Inbound(logged.Bytes);
            else
                session.Messages.Outbound(logged.Bytes);
            Grader.Take(logged);
        }
    }

    private void WriteLine(byte[] text)
    {
        _line++;
        Writing(() => _file?.Write([.. text, (byte)'\n']));
    }

    private void Writing(Action write)
    {
        try
        {
            write();
        }
        catch (IOException error)
        {
            _file = null;
            tell($"The log cannot be written, and the traffic goes on unrecorded: {error.Message}");
        }
    }
}
