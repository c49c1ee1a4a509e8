using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Does one step to an order and reports it. Each method gives null, or the reason why the step cannot apply.
/// </summary>
internal sealed class StepActions(
    Stamps stamps, IMarketListener listener, OrderStore orders, OrderHandler entry, Routes routes,
    Timekeeper timekeeper,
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
        var order = orders[script.Slot];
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
                return order.Place == Place.Script ? ToBook(script) : "the order is in the book already";
            case var _ when !script.IsUnanswered:
                return "the order has been acknowledged already";
            case StepKind.Pending:
                order.Report(ExecutionKind.PendingNew);
                return null;
            default:
                Acknowledge(script);
                return null;
        }
    }

    /// <summary>Unless the step is "pending", the change is no longer among the script's open ones.</summary>
    public string? ToChange(OrderScript script, OpenChange change, Step step)
    {
        var order = orders[script.Slot];
        var request = change.Request with { OrigClOrdId = order.ClOrdId };
        var isCancel = request.Kind == RequestKind.Cancel;
        if (step.Kind == StepKind.Pending)
        {
            if (!order.IsLive && (isCancel || !order.MayReopen()))
                return Ended;

            change.IsPending = true;
            script.Show(order);
            var kind = isCancel ? ExecutionKind.PendingCancel : ExecutionKind.PendingReplace;
            listener.OnExecution(
                order,
                new Execution(++stamps.LastExecId, kind) { ClOrdId = request.ClOrdId, OrigClOrdId = order.State.Name });
            return null;
        }

        script.Show(order);
        if (step.Kind == StepKind.Reject)
        {
            entry.Refuse(
                order.Trader, request, RejectionOf(step, order.IsLive ? RejectReason.Other : RejectReason.TooLate));
            return null;
        }

        var rejection = entry.Submit(order.Trader, request, routes.Of(order, mayReopen: step.Kind == StepKind.Accept));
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
        timekeeper.Watch(orders[script.Slot]);
        return reason;
    }

    /// <summary>The acknowledgement says New even while a change is pending, as the standard has it.</summary>
    private void Acknowledge(OrderScript script)
    {
        var order = orders[script.Slot];
        script.Standing = null;
        order.Overlay = null;
        order.Report(ExecutionKind.Accepted);
        script.Show(order);
    }

    private void Reject(OrderScript script, Rejection rejection)
    {
        script.Standing = null;
        orders[script.Slot].End(OrderStatus.Rejected);
        listener.OnExecution(orders[script.Slot], Execution.Rejecting(++stamps.LastExecId, rejection));
    }

    private string? ToBook(OrderScript script)
    {
        if ((script.UnsupportedTerm ?? routes.CheckForBook(orders[script.Slot])) is { } rejection)
        {
            if (script is { MayGoToHouse: true, IsUnanswered: true } && rejection.Reason == RejectReason.Unsupported)
            {
                script.Standing = null;
                script.Show(orders[script.Slot]);
                HouseRoute.Hold(orders[script.Slot], HouseRoute.TermIn(rejection));
            }
            else if (script.IsUnanswered)
            {
                Reject(script, rejection);
            }
            else
            {
                orders[script.Slot].Cancel(rejection.Text);
            }

            return null;
        }

        if (script.IsUnanswered)
            Acknowledge(script);
        script.Standing = null;
        script.Show(orders[script.Slot]);
        routes.MoveToBook(orders[script.Slot]);
        return null;
    }

    private string? Restate(OrderScript script, Step step)
    {
        var order = orders[script.Slot];
        if (HouseFills.LotsOf(order, step, otherwise: order.Quantity) is not { } lots)
            return HouseFills.NotInSteps(order);
        if (lots < order.Filled)
            return $"{order.Book.Product.QuantityOf(order.Filled)} is filled already";

        var reason = lots == order.Quantity ? Restatement.Renewal
            : lots < order.Quantity ? Restatement.PartialDecline
            : Restatement.VerbalChange;
        if (lots == order.Filled)
        {
            orders[script.Slot].End(OrderStatus.Filled);
            order.Quantity = lots;
        }
        else
        {
            orders[script.Slot].Resize(lots);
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
            orders[script.Slot].End(status);
        Report(script, kind, step.Code);
        return null;
    }

    private void Report(OrderScript script, ExecutionKind kind, int? reason)
    {
        script.Show(orders[script.Slot]);
        listener.OnExecution(
            orders[script.Slot], new Execution(++stamps.LastExecId, kind) { Restatement = (Restatement?)reason });
    }
}
