using System.IO.Pipelines;
using Venue.Client;
using Venue.FixSpec;
using Venue.Gateway;

namespace Venue.Tests.Recovery;

/// <summary>A client that follows FIX's rules of recovery, on a connection whose bytes a crash may lose.</summary>
internal sealed class SimulatedClient(int trader)
{
    private readonly List<OrderRequest> _sequence = [];
    private SimulatedVenue _venue;
    private Link? _link;
    private Task _writing = Task.CompletedTask;
    private long _expected = 1;
    private bool _isResetting;

    public bool IsLoggedOn => _link is not null;

    /// <summary>Whether it lost its connection, rather than logging out.</summary>
    public bool WasCutOff { get; private set; }

    public List<OrderRequest> Requests { get; } = [];

    /// <summary>What its session layer passed on, in order.</summary>
    public List<FixMessage> Reports { get; } = [];

    private MemoryStream Wire { get; set; } = new();

    private Post Post => _venue.Output.Post;

    public void LogOn(SimulatedVenue venue, bool reset = false)
    {
        (_venue, Wire) = (venue, new MemoryStream());
        var outlet = new Outlet(new Envelope("FIX.4.4", []), new Limits());
        var link = new Link(SimulatedVenue.Sessions[trader], outlet, "simulated");
        _writing = outlet.RunAsync(PipeWriter.Create(Wire), tap: null, CancellationToken.None);
        venue.Output.Sessions.Claim(link);
        venue.Output.Sessions.Attach(link);
        if (_isResetting |= reset)
        {
            Post.Restart(link.Outbox, nextOutbound: 1);
            Post.SetNextInbound(link.Outbox, 1);
            _sequence.Clear();
            _expected = 1;
        }

        Assert.That(link.Outbox.NextOutbound, Is.AtLeast(_expected), "The venue went back on numbers that it had sent.");
        Post.Resend(link, _expected, 0);
        Post.SendLive(link, "A", []);
        venue.Core.Commit();
        (_link, _isResetting) = (link, false);
        Read();

        while (Post.Backlog(link.Outbox) is { } backlog)
            Post.Reissue(link.Outbox, [.. backlog.Read()], backlog.Numbers);
        while (link.Outbox.NextInbound <= _sequence.Count)
            Deliver(link.Outbox.NextInbound);
    }

    public void Send(OrderRequest request)
    {
        Requests.Add(request);
        _sequence.Add(request);
        Deliver(_sequence.Count);
    }

    public void LogOut()
    {
        _venue.Output.Disconnect(_link);
        _venue.Core.Commit();
        Read();
        _venue.Output.Sessions.Release(_link);
        (_link, WasCutOff) = (null, false);
    }

    public void CutOff(bool losesBytes)
    {
        if (!losesBytes)
            Read();
        WasCutOff |= IsLoggedOn;
        (_link, Wire) = (null, new MemoryStream());
    }

    /// <summary>Has the venue note what the socket has taken, which the client may not have read yet.</summary>
    public void Tick()
    {
        if (_link is not null)
            Post.NoteWritten(_link);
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
