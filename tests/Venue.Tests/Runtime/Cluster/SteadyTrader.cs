using System.Net.Sockets;
using Venue.FixSpec.Wire;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster;

/// <summary>
/// Trades with itself without a pause, on whichever port will have it, and recovers as a FIX engine does: it keeps
/// its sequence numbers, asks for gaps, and resends what it is asked for.
/// </summary>
internal sealed class SteadyTrader : IDisposable
{
    private const int InFlight = 20;

    private readonly WireClient _wire;
    private readonly Task _running;
    private readonly List<(string Type, string Fields, string Time)> _sent = [];
    private readonly List<FixMessage> _reports = [];
    private readonly List<string> _faults = [];
    private int _attempts;
    private int _orders;
    private long _nextInbound = 1;
    private volatile int _fills;
    private volatile bool _isFinishing;
    private volatile bool _isAbandoned;

    public SteadyTrader(params int[] ports)
    {
        _wire = new WireClient(() => ports[_attempts++ % ports.Length], "STEADY");
        _running = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    public int Fills => _fills;

    public int Orders => Volatile.Read(ref _orders);

    public void AwaitMoreFills()
    {
        var wanted = _fills + (10 * InFlight);
        NatsCluster.Until(() => _fills >= wanted || _running.IsCompleted, "more orders are filled");
        if (_running.IsCompleted)
            _running.Wait();
    }

    /// <summary>Stops, and holds that every order sent was acknowledged once and filled once.</summary>
    public void Reconcile()
    {
        _isFinishing = true;
        NatsCluster.Until(() => _running.IsCompleted, "every order is filled");
        _running.Wait();

        var wanted = Enumerable.Range(0, _orders).SelectMany(order => new[] { $"o{order} 0", $"o{order} F" });
        Assert.That(_faults, Is.Empty);
        Assert.That(_reports.Select(report => $"{report[11]} {report[150]}").Order(), Is.EqualTo(wanted.Order()));
        Assert.That(
            _reports.Select(report => report[17]).Distinct().Count(), Is.EqualTo(_reports.Count),
            "An ExecID was used twice.");
    }

    public void Dispose()
    {
        _isAbandoned = true;
        _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _wire.Dispose();
    }

    private bool IsDone => _isAbandoned || (_isFinishing && _fills >= _orders);

    private void Run()
    {
        while (!IsDone)
        {
            try
            {
                _wire.Connect().Stream.ReadTimeout = 5000;
                Send("A", "98=0|108=300");
                Converse();
            }
            catch (Exception error) when (error is IOException or SocketException)
            {
                Thread.Sleep(50);
            }
        }
    }

    private void Converse()
    {
        var hasAsked = false;
        while (!IsDone && _wire.Next() is { } message)
        {
            var seqNum = long.Parse(message[34]);
            if (message.Type == "2")
                Resend(int.Parse(message[7]));

            if (seqNum < _nextInbound && message[43] != "Y")
                _faults.Add($"MsgSeqNum {seqNum} was used twice: {message}");
            else if (seqNum == _nextInbound)
                Take(message);
            else if (seqNum > _nextInbound && !hasAsked)
                Send("2", $"7={_nextInbound}|16=0");

            hasAsked |= seqNum > _nextInbound;
            while (!_isFinishing && _orders - _fills < InFlight)
            {
                // Both orders of a pair are in the sequence before either can fail to go, so that all end up filled.
                var pair = Enumerable.Range(1, 2)
                    .Select(side =>
                        Store("D", $"11=o{_orders++}|55=TEST|54={side}|38=1|40=2|44=100|60={WireClient.Now}"));
                _wire.SendRaw([.. pair.SelectMany(frame => frame)]);
            }
        }
    }

    private void Take(FixMessage message)
    {
        _nextInbound = message.Type == "4" ? long.Parse(message[36]) : _nextInbound + 1;
        if (message.Type is "3" or "j")
            _faults.Add($"{message}");
        if (message.Type == "8")
            _reports.Add(message);
        if (message[150] == "F")
            _fills++;
    }

    private void Send(string type, string fields) => _wire.SendRaw(Store(type, fields));

    private byte[] Store(string type, string fields)
    {
        _sent.Add((type, fields, WireClient.Now));
        return _wire.Frame(type, fields, _sent.Count);
    }

    private void Resend(int first)
    {
        for (var seqNum = first; seqNum <= _sent.Count; seqNum++)
        {
            var (type, fields, time) = _sent[seqNum - 1];
            (type, fields) = type == "D" ? (type, fields) : ("4", $"36={seqNum + 1}|123=Y");
            _wire.SendRaw(_wire.Frame(type, $"43=Y|122={time}|{fields}", seqNum));
        }
    }
}
