using System.Threading.Channels;
using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Store;
using QuickFix.Transport;

namespace Example;

/// <summary>Stands for the client under test: an ordinary QuickFIX/n initiator.</summary>
internal sealed class TradingClient : IApplication, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Channel<Message> _messages = Channel.CreateUnbounded<Message>();
    private readonly TaskCompletionSource _loggedOn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SessionID _session = new("FIX.4.4", "ACME", "VENUE");
    private readonly SocketInitiator _initiator;

    public TradingClient(int port)
    {
        var settings = new SessionSettings(new StringReader($"""
            [DEFAULT]
            ConnectionType=initiator
            [SESSION]
            BeginString=FIX.4.4
            SenderCompID=ACME
            TargetCompID=VENUE
            SocketConnectHost=127.0.0.1
            SocketConnectPort={port}
            SocketIgnoreProxy=Y
            HeartBtInt=30
            NonStopSession=Y
            UseDataDictionary=N
            """));
        _initiator = new SocketInitiator(this, new MemoryStoreFactory(), settings, NullLoggerFactory.Instance);
    }

    public Task LogOnAsync()
    {
        _initiator.Start();
        return _loggedOn.Task.WaitAsync(Patience);
    }

    public void Buy(string id, string symbol, decimal quantity, decimal price) => Session.SendToTarget(
        new QuickFix.FIX44.NewOrderSingle(
            new ClOrdID(id), new Symbol(symbol), new Side(Side.BUY), new TransactTime(DateTime.UtcNow),
            new OrdType(OrdType.LIMIT))
        {
            OrderQty = new OrderQty(quantity),
            Price = new Price(price),
        },
        _session);

    /// <summary>The OrdStatus and CumQty of the next report.</summary>
    public async Task<(char Status, decimal Filled)> NextReportAsync()
    {
        var report = await _messages.Reader.ReadAsync().AsTask().WaitAsync(Patience);
        return (report.GetChar(Tags.OrdStatus), report.GetDecimal(Tags.CumQty));
    }

    public void Dispose()
    {
        _initiator.Stop(force: true);
        _initiator.Dispose();
    }

    public void FromApp(Message message, SessionID sessionId) => _messages.Writer.TryWrite(message);

    public void OnLogon(SessionID sessionId) => _loggedOn.TrySetResult();

    public void OnCreate(SessionID sessionId) { }

    public void OnLogout(SessionID sessionId) { }

    public void FromAdmin(Message message, SessionID sessionId) { }

    public void ToAdmin(Message message, SessionID sessionId) { }

    public void ToApp(Message message, SessionID sessionId) { }
}
