using QuickFix.Fields;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.Certifier.Rules;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>Trades on one session for the cases of the orders suite. Each request waits for its final answer.</summary>
internal sealed class ProbeTrader(CaseRun run)
{
    public CaseRun Run { get; } = run;

    public ProbeSession Session { get; } = run.LogOn();

    public static CaseException NotApplicable(string reason) => new(reason, Outcome.NotApplicable);

    /// <summary>Pending states and fills may come before the answer.</summary>
    public FixMessage Ask(Probe request, params string[] types)
    {
        Session.Send(request);
        var type = request[Tags.MsgType];
        var answer = Session.Receive(message =>
            Session.IsAnswer(message) && (message.Type != MsgType.EXECUTION_REPORT || Settles(message)));
        return answer?.Number(Tags.BusinessRejectReason) == BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE
            && type != MsgType.ORDER_SINGLE
            ? throw NotApplicable($"The acceptor does not support {FixNames.Standard.Mention(type!)}.")
            : Session.Judge(answer, types);

        bool Settles(FixMessage report) => report.Code(Tags.ExecType) switch
        {
            _ when type == MsgType.ORDER_STATUS_REQUEST => OrderStateRules.IsStatus(report),
            ExecType.PENDING_NEW or ExecType.PENDING_CANCEL or ExecType.PENDING_REPLACE => false,
            _ when type == MsgType.ORDER_SINGLE => report[Tags.ClOrdID] == request[Tags.ClOrdID],
            ExecType.TRADE or ExecType.PARTIAL_FILL or ExecType.FILL => false,
            _ => true,
        };
    }

    public SentOrder Enter(int times = 1, char side = Side.BUY)
    {
        var answer = Ask(Run.Requests.Order(Session, times, side), MsgType.EXECUTION_REPORT, MsgType.REJECT,
            MsgType.BUSINESS_MESSAGE_REJECT);
        if (answer.Type == MsgType.EXECUTION_REPORT && answer.Code(Tags.OrdStatus) != OrdStatus.REJECTED)
            return Run.Ledger.Orders[^1];

        throw side == Side.BUY
            ? new CaseException(
                $"The order was refused with {answer.Words()}; check --symbol, --price, --quantity and --field.",
                Outcome.NotAttempted)
            : NotApplicable($"The sale was refused with {answer.Words()}.");
    }

    /// <summary>A buy order that has not traded.</summary>
    public SentOrder Rest(int times = 1)
    {
        var order = Enter(times);
        Session.ExpectInStep();
        return order is { MayBeLive: true, Filled: 0 }
            ? order
            : throw new CaseException(
                "The order did not rest; this case needs a --price below the offers.", Outcome.NotAttempted);
    }

    /// <summary>Sells the user's quantity to a resting order of our own.</summary>
    public void SellTo(SentOrder order)
    {
        var before = order.Filled;
        var sale = Enter(side: Side.SELL);
        if (!IsDone())
            Session.Receive(_ => IsDone());
        if (order.Filled == before)
            throw NotApplicable(
                "The sale did not trade with our own order: another bid was ahead, or self-trades are prevented.");

        bool IsDone() => !sale.MayBeLive && (order.Filled > before || sale.Filled == 0);
    }

    public FixMessage Cancel(SentOrder order) => Ask(Run.Requests.Cancel(Session, order), MsgType.EXECUTION_REPORT)
        .Having(Tags.ExecType, ExecType.CANCELED).Having(Tags.OrdStatus, OrdStatus.CANCELED);

    public FixMessage Replace(SentOrder order, int times) =>
        Ask(Run.Requests.Replace(Session, order, times), MsgType.EXECUTION_REPORT)
            .Having(Tags.ExecType, ExecType.REPLACED);

    /// <summary>A cancel or replace must get an OrderCancelReject that names it, and gives the order's state.</summary>
    public void ExpectRefused(Probe request, char status)
    {
        var reject = Ask(request, MsgType.ORDER_CANCEL_REJECT)
            .Having(Tags.ClOrdID, request[Tags.ClOrdID]).Having(Tags.OrigClOrdID, request[Tags.OrigClOrdID])
            .Having(Tags.CxlRejResponseTo, request[Tags.MsgType] == MsgType.ORDER_CANCEL_REQUEST
                ? CxlRejResponseTo.ORDER_CANCEL_REQUEST
                : CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST);
        OrderStateRules.CheckCancelReject(reject, status);
    }
}
