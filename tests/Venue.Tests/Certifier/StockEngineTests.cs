using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Store;
using QuickFix.Transport;
using Venue.Certifier.Grading;

namespace Venue.Tests.Certifier;

/// <summary>An engine that was not written for the certifier, with an application that does nothing.</summary>
internal sealed class StockEngineTests
{
    [Test]
    public async Task QuickFix_passes_the_scenarios_that_need_only_a_session()
    {
        await using var test = new TestCertification();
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
            UseDataDictionary=N
            """));
        using var initiator = new SocketInitiator(
            new Idle(), new MemoryStoreFactory(), settings, NullLoggerFactory.Instance, new QuickFix.FIX44.MessageFactory());
        initiator.Start();

        var run = await test.RunAsync("logon", "test-request", "client-gap-fill", "venue-logout");

        initiator.Stop(force: true);
        Assert.That(run.Count(Outcome.Passed), Is.EqualTo(4), test.Progress);
    }

    private sealed class Idle : IApplication
    {
        public void FromAdmin(Message message, SessionID sessionID) { }

        public void FromApp(Message message, SessionID sessionID) { }

        public void OnCreate(SessionID sessionID) { }

        public void OnLogon(SessionID sessionID) { }

        public void OnLogout(SessionID sessionID) { }

        public void ToAdmin(Message message, SessionID sessionID) { }

        public void ToApp(Message message, SessionID sessionID) { }
    }
}
