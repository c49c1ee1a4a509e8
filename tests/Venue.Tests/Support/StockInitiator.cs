using System.Collections.Concurrent;
using Microsoft.Extensions.Logging.Abstractions;
using QuickFix;
using QuickFix.Store;
using QuickFix.Transport;
using Venue.FixSpec;

namespace Venue.Tests.Support;

/// <summary>
/// QuickFIX/n's own FIX 4.4 initiator, validating against the stock dictionary as a customer's would.
/// </summary>
internal sealed class StockInitiator : IApplication, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly BlockingCollection<Message> _received = [];
    private readonly SemaphoreSlim _logons = new(0);
    private readonly SemaphoreSlim _logouts = new(0);
    private readonly SocketInitiator _initiator;
    private readonly Session _session;

    public StockInitiator(TestVenue venue, string compId)
        : this(venue.Host.FixPort, venue.Folder, compId)
    {
    }

    public StockInitiator(int port, ScratchFolder folder, string compId)
        : this(new SessionSettings(new StringReader($"""
            [DEFAULT]
            ConnectionType=initiator
            ReconnectInterval=1
            [SESSION]
            BeginString=FIX.4.4
            SenderCompID={compId}
            TargetCompID=VENUE
            SocketConnectHost=127.0.0.1
            SocketConnectPort={port}
            SocketIgnoreProxy=Y
            HeartBtInt=300
            LogonTimeout=60
            LogoutTimeout=60
            NonStopSession=Y
            DataDictionary={WriteDictionary(folder, $"{compId}.xml")}
            """)))
    {
    }

    public StockInitiator(SessionSettings settings)
    {
        _initiator = new SocketInitiator(
            this, new MemoryStoreFactory(), settings, NullLoggerFactory.Instance, new QuickFix.FIX44.MessageFactory());
        _initiator.Start();
        Assert.That(_logons.Wait(Patience), $"{settings.GetSessions().Single()} did not log on.");
        _session = Session.LookupSession(settings.GetSessions().Single());
    }

    /// <summary>Writes the stock FIX 4.4 dictionary, and gives its path.</summary>
    public static string WriteDictionary(ScratchFolder folder, string name)
    {
        using var stock = new StreamReader(typeof(FixDictionaries).Assembly.GetManifestResourceStream("FIX44.xml"));
        return folder.Write(name, stock.ReadToEnd());
    }

    public void Send(Message message) => Assert.That(_session.Send(message));

    /// <summary>The next application message, or the Reject that either side sent in its place.</summary>
    public T Next<T>()
        where T : Message
    {
        Assert.That(_received.TryTake(out var message, Patience), "Nothing arrived.");
        Assert.That(message, Is.InstanceOf<T>(), message.ToString());
        return (T)message;
    }

    public void LogOut()
    {
        _session.Logout();
        Assert.That(_logouts.Wait(Patience), "The Logout was not answered.");
    }

    public void LogOn()
    {
        _session.Logon();
        Assert.That(_logons.Wait(Patience), "The Logon was not answered.");
    }

    public void Dispose()
    {
        _initiator.Stop(force: true);
        _initiator.Dispose();
    }

    void IApplication.FromApp(Message message, SessionID sessionId) => _received.Add(message);

    void IApplication.FromAdmin(Message message, SessionID sessionId) => KeepReject(message);

    void IApplication.ToAdmin(Message message, SessionID sessionId) => KeepReject(message);

    void IApplication.OnLogon(SessionID sessionId) => _logons.Release();

    void IApplication.OnLogout(SessionID sessionId) => _logouts.Release();

    void IApplication.ToApp(Message message, SessionID sessionId)
    {
    }

    void IApplication.OnCreate(SessionID sessionId)
    {
    }

    private void KeepReject(Message message)
    {
        if (message.Header.GetString(QuickFix.Fields.Tags.MsgType) == QuickFix.Fields.MsgType.REJECT)
            _received.Add(message);
    }
}
