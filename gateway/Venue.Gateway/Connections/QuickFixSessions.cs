using System.Text;
using Microsoft.Extensions.Logging;
using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Store;
using Venue.FixSpec;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using SessionSettings = Venue.Gateway.Sessions.SessionSettings;

namespace Venue.Gateway.Connections;

/// <summary>
/// Has QuickFIX/n's acceptor create sessions, and never starts it: the gateway does the listening. Each connection gets
/// a new session, so a Logon that fails leaves nothing behind.
/// </summary>
internal sealed class QuickFixSessions(ILoggerFactory logs) : IApplicationExt, IMessageStoreFactory, IDisposable
{
    /// <summary>
    /// Qualifies each session's id. QuickFIX/n's registry is process-wide, and would otherwise take for one session
    /// those of two venues, or of two FIX 5.0 versions, that have the same CompIDs.
    /// </summary>
    private static long _opened;

    private readonly Lock _gate = new();

    /// <summary>One for each dictionary, since an acceptor has a single factory of groups.</summary>
    private readonly Dictionary<PlainMessageFactory, ThreadedSocketAcceptor> _acceptors = [];

    public Session Open(InboundSession owner, SessionSettings settings, string venueCompId)
    {
        var version = settings.Key.Version;

        // The message factory finds a FIXT session's groups in the latest dictionary, which must not load under an
        // order.
        settings.Dialect.DictionaryFor(FixVersions.FromBeginString(version.BeginString()) ?? version);
        var factory = new PlainMessageFactory(settings.Dialect.Dictionary);
        var qualifier = $"{Interlocked.Increment(ref _opened)}";
        var id = new OwnedId(version.BeginString(), venueCompId, settings.Key.SenderCompId, qualifier, owner, factory);
        var options = new SettingsDictionary();
        options.SetString(QuickFix.SessionSettings.CONNECTION_TYPE, "acceptor");
        options.SetLong(QuickFix.SessionSettings.SOCKET_ACCEPT_PORT, 0);
        options.SetBool(QuickFix.SessionSettings.NON_STOP_SESSION, true);
        options.SetBool(QuickFix.SessionSettings.USE_DATA_DICTIONARY, false);
        options.SetBool(QuickFix.SessionSettings.RESET_ON_LOGON, settings.ResetOnLogon);
        options.SetString(QuickFix.SessionSettings.DEFAULT_APPLVERID, version.Name());
        lock (_gate)
        {
            if (!_acceptors.TryGetValue(factory, out var acceptor))
                _acceptors[factory] = acceptor = new ThreadedSocketAcceptor(
                    this, this, new QuickFix.SessionSettings(), logs, factory);
            acceptor.AddSession(id, options);
            var session = Session.LookupSession(id)!;
            Fill(session.SessionDataDictionary, settings);
            return session;
        }
    }

    /// <summary>
    /// What a session would reject in this Logon, or null. A session itself cannot say so before it is logged on.
    /// </summary>
    public static string? FaultIn(LogonRequest logon, SessionSettings settings)
    {
        var dictionary = new DataDictionary();
        var message = new Message();
        Fill(dictionary, settings);
        try
        {
            var theirs = settings.Dialect.Dictionary;
            var text = InboundMessage.From(logon.Message, theirs?.DataTags).Text;
            message.FromString(text, true, dictionary, dictionary, new PlainMessageFactory(theirs));
            if (!settings.Strict)
                message.RepeatedTags.RemoveAll(field => !LenientDictionary.MustBeSingle(MsgType.LOGON, field.Tag));
            DataDictionary.Validate(message, dictionary, dictionary, settings.Key.Version.BeginString(), MsgType.LOGON);
            var drift = DateTime.UtcNow - message.Header.GetDateTime(Tags.SendingTime);
            return Math.Abs(drift.TotalSeconds) > RejectAdvice.ClockSeconds ? $"{RejectAdvice.Clock}." : null;
        }
        catch (TagException fault)
        {
            return RejectAdvice.For(fault.sessionRejectReason.Value, fault.Field, settings);
        }
        catch (Exception error)
            when (error is QuickFIXException or FormatException or OverflowException or ArgumentException)
        {
            return "Begin with tags 8, 9 and 35, and write each field as tag=value, in the format of its type.";
        }
    }

    public void Close(Session session)
    {
        lock (_gate)
            _acceptors[((OwnedId)session.SessionID).Factory].RemoveSession(
                session.SessionID, terminateActiveSession: true);
    }

    public void Dispose()
    {
        lock (_gate)
        {
            foreach (var acceptor in _acceptors.Values)
            {
                QuickFixInternals.CloseUnusedListeners(acceptor);
                acceptor.Dispose();
            }
        }
    }

    IMessageStore IMessageStoreFactory.Create(SessionID sessionId) => Owner(sessionId).Store;

    void IApplicationExt.FromEarlyIntercept(Message message, SessionID sessionId) => Owner(sessionId).OnParsed(message);

    void IApplication.FromAdmin(Message message, SessionID sessionId) => Owner(sessionId).OnAdmin(message);

    void IApplication.FromApp(Message message, SessionID sessionId) => Owner(sessionId).OnApplication(message);

    void IApplication.ToAdmin(Message message, SessionID sessionId)
    {
    }

    void IApplication.ToApp(Message message, SessionID sessionId)
    {
    }

    void IApplication.OnCreate(SessionID sessionId)
    {
    }

    void IApplication.OnLogon(SessionID sessionId)
    {
    }

    void IApplication.OnLogout(SessionID sessionId)
    {
    }

    private static InboundSession Owner(SessionID id) => ((OwnedId)id).Owner;

    /// <summary>
    /// QuickFIX/n loads dictionaries only from files, so the session's empty one is filled from ours.
    /// </summary>
    private static void Fill(DataDictionary target, SessionSettings settings)
    {
        var version = settings.Key.Version;
        var strict = settings.Strict;
        var source = strict
            ? settings.Dialect.DictionaryFor(version)
            : LenientDictionary.For(settings);
        var type = version.Has(FixFeature.Fixt) ? "FIXT" : "FIX";
        var versionOnly =
            $"<fix type='{type}' major='{source.MajorVersion}' minor='{source.MinorVersion}'><header/><trailer/></fix>";
        target.Load(new MemoryStream(Encoding.ASCII.GetBytes(versionOnly)));
        target.Header = source.Header;
        target.Trailer = source.Trailer;
        foreach (var (tag, field) in source.FieldsByTag)
            target.FieldsByTag[tag] = field;
        foreach (var (messageType, message) in source.Messages)
            target.Messages[messageType] = message;

        target.CheckFieldsOutOfOrder = strict;
        target.AllowUnknownMessageFields = !strict;
        target.AllowUnknownEnumValues = !strict;
    }

    private sealed class OwnedId(
        string beginString, string sender, string target, string qualifier, InboundSession owner,
        PlainMessageFactory factory)
        : SessionID(beginString, sender, target, qualifier)
    {
        public InboundSession Owner { get; } = owner;

        public PlainMessageFactory Factory { get; } = factory;
    }
}
