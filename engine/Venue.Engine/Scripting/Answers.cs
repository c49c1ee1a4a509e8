using Venue.Engine.Markets;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Does one step to an order and reports it. Each method gives null, or the reason why the step cannot apply.
/// </summary>
internal sealed class Answers(
    Stamps stamps, IMarketListener listener, OrderKeeper orders, OrderHandler entry, Timekeeper timekeeper,
    HouseFills fills)
{
    public const string Ended = "the order has ended";

    public static Rejection RejectionOf(Step step, RejectReason reason) =>
        new(reason,
            step.Wording
                ?? (reason == RejectReason.TooLate ? "Too late: the order has already ended." : "Rejected by a rule."))
        {
            Code = step.Code,
        };

    public string? ToOrder(OrderScript script, Step step)
    {
        ref var order = ref orders[script.Slot];
        switch (step.Kind)
        {
            case var _ when !order.IsLive:
                return Ended;
            case StepKind.Reject when order.Filled > 0:
                return "the order has fills";
            case StepKind.Reject:
                Reject(script, RejectionOf(step, RejectReason.Other));
                return null;
            case StepKind.Book:
                return order.IsScripted ? ToBook(script) : "the order is in the book already";
            case var _ when !script.IsUnanswered:
                return "the order has been acknowledged already";
            case StepKind.Pending:
                orders.Report(order, ExecutionKind.PendingNew);
                return null;
            default:
                Acknowledge(script);
                return null;
        }
    }

    /// <summary>Unless the step is "pending", the change is no longer among the script's open ones.</summary>
    public string? ToChange(OrderScript script, OpenChange change, Step step)
    {
        ref var order = ref orders[script.Slot];
        var request = change.Request with { OrigClOrdId = order.ClOrdId.ToString() };
        var isCancel = request.Kind == RequestKind.Cancel;
        if (step.Kind == StepKind.Pending)
        {
            if (!order.IsLive && (isCancel || !order.MayReopen))
                return Ended;

            change.IsPending = true;
            script.Show(ref order);
            var kind = isCancel ? ExecutionKind.PendingCancel : ExecutionKind.PendingReplace;
            listener.OnExecution(
                order,
                new Execution(++stamps.LastExecId, kind) { ClOrdId = request.ClOrdId, OrigClOrdId = order.Name });
            return null;
        }

        script.Show(ref order);
        if (step.Kind == StepKind.Reject)
        {
            entry.Refuse(
                order.Trader, request, RejectionOf(step, order.IsLive ? RejectReason.Other : RejectReason.TooLate));
            return null;
        }

        var rejection = entry.Change(order.Trader, request, mayReopen: step.Kind == StepKind.Accept);
        if (rejection is null && isCancel)
            script.WorkedAs = request.OrigClOrdId;
        return rejection is null || step.Kind == StepKind.Book
            ? null
            : $"the request had to be rejected: {rejection.Text.TrimEnd('.')}";
    }

    public string? Unsolicited(OrderScript script, Step step)
    {
        var reason = step.Kind switch
        {
            StepKind.Bust or StepKind.Correct => fills.Amend(script, step),
            StepKind.LateFill => fills.Fill(script, step),
            _ when !orders[script.Slot].IsLive => Ended,
            StepKind.Fill => fills.Fill(script, step),
            StepKind.Guarantee => fills.Guarantee(script, step),
            StepKind.Restate => Restate(script, step),
            _ => End(script, step),
        };
        timekeeper.Watch(script.Slot);
        return reason;
    }

    /// <summary>The acknowledgement says New even while a change is pending, as the standard has it.</summary>
    private void Acknowledge(OrderScript script)
    {
        ref var order = ref orders[script.Slot];
        script.Standing = null;
        order.Overlay = null;
        orders.Report(order, ExecutionKind.Accepted);
        script.Show(ref order);
    }

    private void Reject(OrderScript script, Rejection rejection)
    {
        script.Standing = null;
        orders.End(script.Slot, OrderStatus.Rejected);
        listener.OnExecution(orders[script.Slot], Execution.Rejecting(++stamps.LastExecId, rejection));
    }

    private string? ToBook(OrderScript script)
    {
        if ((script.UnsupportedTerm ?? entry.CheckForBook(script.Slot)) is { } rejection)
        {
            if (script.IsUnanswered)
                Reject(script, rejection);
            else
                orders.Cancel(script.Slot, rejection.Text);
            return null;
        }

        if (script.IsUnanswered)
            Acknowledge(script);
        script.Standing = null;
        script.Show(ref orders[script.Slot]);
        entry.MoveToBook(script.Slot);
        return null;
    }

    private string? Restate(OrderScript script, Step step)
    {
        ref var order = ref orders[script.Slot];
        if (HouseFills.Lots(order, step, otherwise: order.Quantity) is not { } lots)
            return HouseFills.NotInSteps(order);
        if (lots < order.Filled)
            return $"{order.Book.Product.QuantityOf(order.Filled)} is filled already";

        var reason = lots == order.Quantity ? Restatement.Renewal
            : lots < order.Quantity ? Restatement.PartialDecline
            : Restatement.VerbalChange;
        if (lots == order.Filled)
        {
            orders.End(script.Slot, OrderStatus.Filled);
            order.Quantity = lots;
        }
        else
        {
            orders.Resize(script.Slot, lots);
        }

        script.Standing = null;
        Report(script, ExecutionKind.Restated, step.Code ?? (int)reason);
        return null;
    }

    /// <summary>An order that outlasts the day keeps its lots when it is done for the day.</summary>
    private string? End(OrderScript script, Step step)
    {
        var (kind, status) = step.Kind switch
        {
            StepKind.Cancel => (ExecutionKind.Cancelled, OrderStatus.Cancelled),
            StepKind.Expire => (ExecutionKind.Expired, OrderStatus.Expired),
            _ => (ExecutionKind.DoneForDay, OrderStatus.DoneForDay),
        };
        var stays = status == OrderStatus.DoneForDay
            && orders[script.Slot].TimeInForce is TimeInForce.GoodTillCancel or TimeInForce.GoodTillDate;
        script.Standing = stays ? status : null;
        if (!stays)
            orders.End(script.Slot, status);
        Report(script, kind, step.Code);
        return null;
    }

    private void Report(OrderScript script, ExecutionKind kind, int? reason)
    {
        script.Show(ref orders[script.Slot]);
        listener.OnExecution(
            orders[script.Slot], new Execution(++stamps.LastExecId, kind) { Restatement = (Restatement?)reason });
    }
}
