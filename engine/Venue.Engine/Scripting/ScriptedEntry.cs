using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Stands before the books while there are rules or scripts, and decides who answers each request.</summary>
internal sealed class ScriptedEntry(
    IMarketListener listener, OrderStore orders, OrderHandler entry, Routes routes, ScriptState scripts,
    ScriptRunner runner)
{
    public Rejection? Submit(Trader trader, in OrderRequest request)
    {
        if (trader.Slots[request.Id] is { IsNone: false } earlier && !OrderHandler.MayRepeat(orders[earlier], request))
            return entry.Repeat(orders[earlier], request);
        if (scripts.ChangedBy(trader, request.ClOrdId) is { } changing)
            return entry.Repeat(orders[changing.Slot], request);
        if (request.Fault is not null && request.Sent is not { IsPlayable: true })
            return entry.Submit(trader, request);

        return request.Kind == RequestKind.New ? Enter(trader, request) : Change(trader, request);
    }

    /// <summary>The request without its fault, which lies only in a term that no book offers.</summary>
    private static OrderRequest Playable(in OrderRequest request) => request is { Fault: not null, Sent: { } sent }
        ? request with { Fault = null, Fields = sent.Echo, Sent = null }
        : request with { Sent = null };

    private RuleTally? RuleFor(Trader trader, in OrderRequest request, ClientFields order = default) =>
        request.Sent is { } sent ? scripts.Rules.Take(trader.Firm, request.Kind, sent.Fields, order) : null;

    private Rejection? Enter(Trader trader, in OrderRequest request)
    {
        var taker = RuleFor(trader, request);
        if (taker is { Rule.Steps: [{ Kind: StepKind.Reject or StepKind.Ignore }, ..] })
            return TurnAway(trader, request, taker);

        var isScripted = taker is { Rule.Steps: [{ Kind: not StepKind.Book }, ..] };
        var rejection = isScripted ? entry.Submit(trader, Playable(request), routes.Script)
            : request.IsTolerant ? entry.Submit(trader, Playable(request), routes.House.For(request))
            : entry.Submit(trader, request);
        if (rejection is not null)
            return rejection;

        var order = orders[trader.Slots[request.Id]];
        if (request.Sent is not null && (isScripted || scripts.Rules.WatchesChanges))
            scripts.SentFields[order.Id] = request.Sent.Fields;
        if (taker is null || taker.Rule.Steps is [{ Kind: StepKind.Book }])
            return null;

        var script = scripts.ScriptOf(order);
        script.Standing = isScripted ? OrderStatus.PendingNew : null;
        script.UnsupportedTerm = request.Fault;
        script.Show(order);
        runner.Play(scripts.Begin(script, taker.Label, taker.Rule.Steps.Skip(isScripted ? 0 : 1), tookOrder: true));
        return null;
    }

    /// <summary>A request that is rejected or ignored at once needs no order, and leaves its ClOrdID free.</summary>
    private Rejection? TurnAway(Trader trader, in OrderRequest request, RuleTally taker)
    {
        foreach (var step in taker.Rule.Steps.Skip(1))
        {
            listener.OnStepSkipped(
                $"ClOrdID {request.ClOrdId}, {taker.Label}: \"{step.Text}\" cannot apply, since there is no order.");
        }

        var first = taker.Rule.Steps[0];
        return first.Kind == StepKind.Ignore
            ? null
            : entry.Refuse(trader, request, StepActions.RejectionOf(first, RejectReason.Other));
    }

    private Rejection? Change(Trader trader, OrderRequest request)
    {
        // A client may name a change that is still open, as if it had been accepted.
        if (request.OrigClOrdId is { } named && scripts.ChangedBy(trader, named) is { } changing)
            request.OrigClOrdId = orders[changing.Slot].ClOrdId;

        var slot = orders.Find(trader, request);
        if (!slot.IsNone && (request.OrigClOrdId is null || orders[slot].HasClOrdId(request.OrigClOrdId)))
        {
            var isPlayable = request.Fault is null || orders[slot].Place == Place.Script;
            return isPlayable ? Change(orders[slot], request) : entry.Submit(trader, request);
        }

        return RuleFor(trader, request) is { Rule.Steps: [{ Kind: StepKind.Reject or StepKind.Ignore }, ..] } taker
            ? TurnAway(trader, request, taker)
            : entry.Submit(trader, request);
    }

    private Rejection? Change(in Order order, OrderRequest request)
    {
        var script = scripts.ByOrderId.GetValueOrDefault(order.Id);
        script?.UnsupportedTerm ??= request.Fault;
        var run = script?.Runs.Find(run => run.Awaits(request.Kind));
        run?.Steps.RemoveAt(0);
        if (run is null && RuleFor(order.Trader, request, scripts.SentFields.GetValueOrDefault(order.Id)) is { } taker)
            run = scripts.Begin(scripts.ScriptOf(order), taker.Label, taker.Rule.Steps);
        if (run is null)
            return entry.Submit(order.Trader, Playable(request), routes.Of(order));

        scripts.Open(run, new OpenChange(Playable(request)));
        runner.Play(run);
        return null;
    }
}
