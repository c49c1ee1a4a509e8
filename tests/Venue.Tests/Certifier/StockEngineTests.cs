using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Fields;
using QuickFix.Store;
using QuickFix.Transport;
using Venue.Certifier.Grading;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

/// <summary>
/// An engine that was not written for the certifier, with an application that trades in one scenario only.
/// </summary>
internal sealed class StockEngineTests
{
    [TestCase("N", "logon-reset")]
    [TestCase("Y", "reconnect")]
    public async Task QuickFix_passes_and_what_its_ResetOnLogon_rules_out_is_waived(string resets, string waived)
    {
        await using var test = new TestCertification();
        using var folder = new ScratchFolder();
        using var stock = new StreamReader(typeof(FixDictionaries).Assembly.GetManifestResourceStream("FIX44.xml"));
        var settings = new SessionSettings(new StringReader($"""
            [DEFAULT]
            ConnectionType=initiator
            ReconnectInterval=1
            [SESSION]
            BeginString=FIX.4.4
            SenderCompID=STOCK
            TargetCompID=VENUE
            SocketConnectHost=127.0.0.1
            SocketConnectPort={test.Certification.Address.Port}
            SocketIgnoreProxy=Y
            HeartBtInt=300
            LogonTimeout=60
            NonStopSession=Y
            ResetOnLogon={resets}
            DataDictionary={folder.Write("FIX44.xml", stock.ReadToEnd())}
            """));
        using var initiator = new SocketInitiator(
            new Trader(), new MemoryStoreFactory(), settings, NullLoggerFactory.Instance,
            new QuickFix.FIX44.MessageFactory());
        initiator.Start();

        var run = await test.RunAsync(
            "logon", "logon-reset", "reconnect", "test-request", "client-gap-fill", "venue-logout");

        initiator.Stop(force: true);
        var others = run.Scenarios.Where(result => result.Outcome != Outcome.Passed)
            .Select(result => (result.Scenario.Id, result.Outcome));
        Assert.That(others, Is.EqualTo([(waived, Outcome.Waived)]), test.Progress);
        Assert.That((run.IsPass, run.Summary.EndsWith("1 waived", StringComparison.Ordinal)), Is.EqualTo((true, true)));
    }

    private sealed class Trader : IApplication
    {
        private int _orders;

        public void FromAdmin(Message message, SessionID sessionID) { }

        public void FromApp(Message message, SessionID sessionID)
        {
            if (message.IsSetField(Tags.Headline) && message.GetString(Tags.Headline) == "reconnect")
                Send(Side.BUY, 10, 100, sessionID);
            if (message.IsSetField(Tags.LastQty) && message.GetDecimal(Tags.LastQty) > 0)
                Send(Side.SELL, message.GetDecimal(Tags.LastQty), 101, sessionID);
        }

        public void OnCreate(SessionID sessionID) { }

        public void OnLogon(SessionID sessionID) { }

        public void OnLogout(SessionID sessionID) { }

        public void ToAdmin(Message message, SessionID sessionID) { }

        public void ToApp(Message message, SessionID sessionID) { }

        private void Send(char side, decimal lots, decimal price, SessionID session) => Session.SendToTarget(
            new QuickFix.FIX44.NewOrderSingle(
                new($"O{++_orders}"), new("TEST"), new(side), new(DateTime.UtcNow), new(OrdType.LIMIT))
            {
                OrderQty = new(lots),
                Price = new(price),
                TimeInForce = new(TimeInForce.GOOD_TILL_CANCEL),
            },
            session);
    }
}
