using Venue.Engine.Orders;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Tests.Support;

/// <summary>A client that follows FIX's rules of recovery, on a connection whose bytes a crash may lose.</summary>
internal sealed class SimulatedClient(int trader)
{
    private readonly List<OrderRequest> _sequence = [];
    private SimulatedVenue _venue;
    private ClientConnection? _connection;
    private Task _writing = Task.CompletedTask;
    private long _expected = 1;
    private bool _isResetting;

    public bool IsLoggedOn => _connection is not null;

    /// <summary>Whether it lost its connection, rather than logging out.</summary>
    public bool WasCutOff { get; private set; }

    public List<OrderRequest> Requests { get; } = [];

    /// <summary>What its session layer passed on, in order.</summary>
    public List<FixMessage> Reports { get; } = [];

    private MemoryStream Wire { get; set; } = new();

    private MessageSender Sender => _venue.Output.Sender;

    public void LogOn(SimulatedVenue venue, bool reset = false)
    {
        (_venue, Wire) = (venue, new MemoryStream());
        var writer = new SocketWriter(new Envelope("FIX.4.4", []), new Limits(), new OutboundBudget(long.MaxValue));
        var connection = new ClientConnection(SimulatedVenue.Sessions[trader], writer, "simulated");
        _writing = writer.RunAsync(Wire, tap: null, CancellationToken.None);
        venue.Output.Sessions.Claim(connection);
        venue.Output.Sessions.Attach(connection);
        if (_isResetting |= reset)
        {
            Sender.Restart(connection.State, nextOutbound: 1);
            Sender.SetNextInbound(connection.State, 1);
            _sequence.Clear();
            _expected = 1;
        }

        Assert.That(
            connection.State.NextOutbound, Is.AtLeast(_expected), "The venue went back on numbers that it had sent.");
        Sender.Resend(connection, _expected, 0);
        Sender.SendLive(connection, "A", []);
        venue.Core.Commit();
        (_connection, _isResetting) = (connection, false);
        Read();

        while (Sender.Backlog(connection.State) is { } backlog)
            Sender.Reissue(connection.State, [.. backlog.Read()], backlog.Numbers);
        while (connection.State.NextInbound <= _sequence.Count)
            Deliver(connection.State.NextInbound);
    }

    public void Send(OrderRequest request)
    {
        Requests.Add(request);
        _sequence.Add(request);
        Deliver(_sequence.Count);
    }

    public void LogOut()
    {
        _venue.Output.Sessions.Detach(_connection);
        _venue.Core.Commit();
        Read();
        _venue.Output.Sessions.Release(_connection);
        (_connection, WasCutOff) = (null, false);
    }

    public void CutOff(bool losesBytes)
    {
        if (!losesBytes)
            Read();
        WasCutOff |= IsLoggedOn;
        (_connection, Wire) = (null, new MemoryStream());
    }

    /// <summary>Has the venue note what the socket has taken, which the client may not have read yet.</summary>
    public void Tick()
    {
        if (_connection is not null)
            Sender.NoteWritten(_connection);
    }

    public void Read()
    {
        OneThread.RunPending();
        _writing.Exception?.Handle(_ => false);
        ReadOnlySpan<byte> bytes = Wire.ToArray();
        Wire.SetLength(0);
        for (; FixFramer.Next(bytes, int.MaxValue, out var length) == Framing.Message; bytes = bytes[length..])
        {
            var message = new FixMessage(bytes[..length]);
            Assert.That(long.Parse(message[34]), Is.EqualTo(_expected));
            _expected = message.Type == "4" ? long.Parse(message[36]) : _expected + 1;
            if (message.Type is "8" or "9")
                Reports.Add(message);
        }
    }

    private void Deliver(long seqNum)
    {
        _venue.Core.Submit(trader, _sequence[(int)seqNum - 1]);
        _venue.Output.OnReceived(trader, seqNum + 1);
    }
}

/// <summary>Holds the outlets' continuations until asked, so that a seed always gives the same run.</summary>
internal sealed class OneThread : SynchronizationContext, IDisposable
{
    private readonly SynchronizationContext? _before = Current;
    private readonly Queue<Action> _pending = new();

    public OneThread() => SetSynchronizationContext(this);

    public static void RunPending()
    {
        while (((OneThread)Current)._pending.TryDequeue(out var next))
            next();
    }

    public override void Post(SendOrPostCallback d, object? state) => _pending.Enqueue(() => d(state));

    public void Dispose() => SetSynchronizationContext(_before);
}
