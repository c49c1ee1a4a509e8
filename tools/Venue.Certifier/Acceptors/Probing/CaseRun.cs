using QuickFix.Fields;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>What one test case works with: its connections, its orders and its record.</summary>
internal sealed class CaseRun
{
    private const int LogonAttempts = 4;

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(250);

    private readonly List<ProbeSession> _sessions = [];
    private CancellationToken _stop;

    public CaseRun(AcceptorSettings settings, IReadOnlyList<FixMessage> earlierReports, CancellationToken stop)
    {
        Settings = settings;
        EarlierReports = earlierReports;
        _stop = stop;
        Requests = new OrderRequests(settings, Ledger);
    }

    public AcceptorSettings Settings { get; }

    public IReadOnlyList<FixMessage> EarlierReports { get; }

    public OrderLedger Ledger { get; } = new();

    public OrderRequests Requests { get; }

    public List<string> Transcript { get; } = [];

    /// <summary>Something that the reader of a pass should know.</summary>
    public string Note { get; set; } = "";

    public ProbeSession Connect()
    {
        _sessions.Add(new ProbeSession(Open(), Settings, Ledger, Transcript, _stop));
        return _sessions[^1];
    }

    public ProbeSession LogOn() => LogOn(session => session.Logon()).Session;

    public (ProbeSession Session, Probe Logon, FixMessage Answer) LogOn(Func<ProbeSession, Probe> write)
    {
        var (session, logon, answer) = SendFirst(write);
        if (answer?.Type != MsgType.LOGON)
            throw new CaseException(
                $"Could not log on. {session.Unexpected("Logon", answer).Message}", Outcome.NotAttempted);

        return (session, logon, answer);
    }

    /// <summary>
    /// Sends a first message, and again after a silent hang-up: the last connection may still hold the session.
    /// </summary>
    public (ProbeSession Session, Probe Sent, FixMessage? Answer) SendFirst(Func<ProbeSession, Probe> write)
    {
        for (var attempt = 1; ; attempt++)
        {
            var session = Connect();
            var sent = session.Send(write(session));
            var answer = session.Receive(session.IsAnswer);
            if (answer is not null || !session.IsClosed || attempt == LogonAttempts)
                return (session, sent, answer);

            _stop.WaitHandle.WaitOne(attempt * RetryPause);
        }
    }

    /// <summary>
    /// Logs out, and cancels the case's orders even if the run was stopped. Gives those that may be left.
    /// </summary>
    public List<SentOrder> Finish()
    {
        Disconnect();
        _stop = CancellationToken.None;
        try
        {
            if (Ledger.Orders.Exists(order => order.MayBeLive))
                CancelAll(LogOn());
        }
        catch (CaseException error)
        {
            Transcript.Add($"While cancelling: {error.Message}");
        }

        Disconnect();
        return Ledger.Orders.FindAll(order => order.MayBeLive);
    }

    public void Disconnect()
    {
        _sessions.ForEach(session => session.Dispose());
        _sessions.Clear();
    }

    private FixConnection Open()
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stop);
        deadline.CancelAfter(Settings.Timeout);
        try
        {
            return FixConnection.OpenAsync(Settings.Client, deadline.Token).GetAwaiter().GetResult();
        }
        catch (ClientException error)
        {
            throw new CaseException(error.Message, Outcome.NotAttempted);
        }
        catch (OperationCanceledException) when (!_stop.IsCancellationRequested)
        {
            var address = $"{Settings.Client.Host}:{Settings.Client.Port}";
            throw new CaseException($"{address} did not accept the connection in time.", Outcome.NotAttempted);
        }
    }

    private void CancelAll(ProbeSession session)
    {
        foreach (var order in Ledger.Orders.ToList().Where(order => order.MayBeLive))
        {
            // A replace that was never answered may have renamed the order.
            var names = order.Requests.SkipWhile(request => request != order.Terms)
                .Where(request => request[Tags.MsgType] != MsgType.ORDER_CANCEL_REQUEST).ToList();
            if (names.TrueForAll(name => IsGone(session, order, name[Tags.ClOrdID]!)))
                order.MayBeLive = false;
        }
    }

    private bool IsGone(ProbeSession session, SentOrder order, string clOrdId)
    {
        if (!order.MayBeLive)
            return true;

        session.Send(Requests.Cancel(session, order).With(Tags.OrigClOrdID, clOrdId));
        var answer = session.Receive(message =>
            !order.MayBeLive || (session.IsAnswer(message) && message.Type != MsgType.EXECUTION_REPORT));
        return answer?.Type == MsgType.ORDER_CANCEL_REJECT
            && (ReportKinds.IsEnd(answer.Code(Tags.OrdStatus))
                || answer.Number(Tags.CxlRejReason) == CxlRejReason.UNKNOWN_ORDER);
    }
}
