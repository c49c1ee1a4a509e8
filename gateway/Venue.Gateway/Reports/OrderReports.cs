using Venue.Engine;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.Reports;

/// <summary>Sends each order event to the session that owns the order, and to its firm's drop copies.</summary>
internal sealed class OrderReports(
    Exchange exchange, MessageSender sender, SessionManager sessions, IReportEditor editor)
{
    private readonly FixWriter _body = new();
    private readonly List<SessionState> _recipients = [];

    /// <summary>An acknowledgement that waits to see whether its order trades at once.</summary>
    private (SessionState Session, long OrderId, byte[] Body)? _heldAck;

    /// <summary>
    /// Whether any session has a use for <see cref="_heldAck"/>, so that the others need not be looked up.
    /// </summary>
    public bool MaySkipAcks { get; init; }

    public void ReleaseAck()
    {
        if (_heldAck is var (session, _, body))
            sender.SendReport(session, MsgType.EXECUTION_REPORT, body);
        _heldAck = null;
    }

    public void Execution(in Order order, in Execution execution)
    {
        if (_heldAck?.OrderId == order.Id && execution.Kind == ExecutionKind.Fill)
            _heldAck = null;
        else if (_heldAck?.Session.Trader == order.Trader.Id && execution.Kind != ExecutionKind.Fill)
            ReleaseAck();

        // A status answers one session's question, and tells the firm nothing new.
        foreach (var state in Recipients(order.Trader, copied: execution.Kind != ExecutionKind.Status))
        {
            var body = Begin(state, order.Trader, order.Fields);
            var hasOwnCodes = !order.Type.IsOffered() || !order.TimeInForce.IsOffered();
            var keepsToStock = !hasOwnCodes || state.Trader != order.Trader.Id || DictionaryOf(state) is null;
            if (execution.RefId != 0 && sessions.Directory.Find(state.Key) is { Dialect.RefersToLatest: true })
            {
                var chained = execution with { RefId = execution.LatestRefId };
                ExecutionReport.Write(body, state.Key.Version, order, chained, exchange.Now, keepsToStock);
            }
            else
            {
                ExecutionReport.Write(body, state.Key.Version, order, execution, exchange.Now, keepsToStock);
            }

            if (MaySkipAcks && execution.Kind == ExecutionKind.Accepted && state.Trader == order.Trader.Id
                && exchange.Scripts.Reporting is null
                && sessions.Directory.Find(state.Key) is { Dialect.SkipsAck: true })
            {
                ReleaseAck();
                _heldAck = (state, order.Id, Complete(state).Written.ToArray());
                continue;
            }

            Send(state, order.Trader, order.Fields, MsgType.EXECUTION_REPORT, order.Id);
        }
    }

    public void OrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        foreach (var state in Recipients(trader, copied: true))
        {
            ExecutionReport.WriteRejected(
                Begin(state, trader, request.Fields), state.Key.Version, request, rejection, execId, exchange.Now);
            Send(state, trader, request.Fields, MsgType.EXECUTION_REPORT);
        }
    }

    public void ChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        foreach (var state in Recipients(trader, copied: true))
        {
            ExecutionReport.WriteCancelReject(
                Begin(state, trader, request.Fields), state.Key.Version, request, rejection, orderId, status,
                exchange.Now);
            Send(state, trader, request.Fields, MsgType.ORDER_CANCEL_REJECT);
        }
    }

    private List<SessionState> Recipients(Trader trader, bool copied)
    {
        _recipients.Clear();
        var owner = sender.Of(trader.Id);
        if (owner is not null)
            _recipients.Add(owner);
        foreach (var copy in copied ? sessions.DropCopiesOf(trader.Firm) : [])
        {
            if (copy != owner)
                _recipients.Add(copy);
        }

        return _recipients;
    }

    /// <summary>A copy names the session that it was first sent to.</summary>
    private FixWriter Begin(SessionState state, Trader owner, ClientFields fields) => state.Trader == owner.Id
        ? _body.Clear().AddRouting(fields)
        : _body.Clear()
            .Add(Tags.OnBehalfOfCompID, sender.Of(owner.Id)?.Key.SenderCompId)
            .AddRouting(fields, isCopy: true);

    private UserDictionary? DictionaryOf(SessionState? state) =>
        state is null ? null : sessions.Directory.Find(state.Key)?.Dialect.Dictionary;

    private FixWriter Complete(SessionState state) =>
        (state.Connection?.Settings ?? sessions.Directory.Find(state.Key)) is { IsTolerant: true } session
            ? _body.AddZeros(session.Dialect)
            : _body;

    private void Send(SessionState state, Trader owner, ClientFields fields, string type, long orderId = 0)
    {
        if (state.Trader != owner.Id && EchoWriting.HasListed(fields)
            && DictionaryOf(sender.Of(owner.Id)) is { DataTags.Count: > 0 } theirs && theirs != DictionaryOf(state))
        {
            _body.FlattenData(theirs.DataTags);
        }

        if (state.Trader != owner.Id
            && state.Key.Version.Has(FixFeature.CopyIndicator)
            && type == MsgType.EXECUTION_REPORT)
            _body.Add(Tags.CopyMsgIndicator, true);
        if (type == MsgType.EXECUTION_REPORT)
            Complete(state);
        sender.SendReport(state, type, editor.Edit(state, owner, orderId, type, _body.Written));
    }
}
