using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Stands before the books while there are rules or scripts, and decides who answers each request.</summary>
internal sealed class ScriptDesk
{
    private readonly OrderKeeper _orders;
    private readonly OrderHandler _entry;
    private readonly IMarketListener _listener;
    private readonly Stamps _stamps;
    private volatile bool _isActive;

    public ScriptDesk(
        Stamps stamps, IMarketListener listener, OrderKeeper orders, OrderHandler entry, ScriptRunner runner)
    {
        _stamps = stamps;
        _listener = listener;
        _orders = orders;
        _entry = entry;
        Runner = runner;
        orders.Forgetting = Forget;
    }

    public RuleSet Rules { get; } = new();

    public ScriptRunner Runner { get; }

    /// <summary>By order id.</summary>
    public Dictionary<long, OrderScript> Scripts { get; } = [];

    /// <summary>
    /// The fields that orders were sent with, by order id, for the rules on their cancels and replaces.
    /// </summary>
    public Dictionary<long, ClientFields> SentFields { get; } = [];

    /// <summary>Whether there is any rule or script. The gateway's threads read it too.</summary>
    public bool IsActive => _isActive;

    /// <summary>Scripts that have begun play on.</summary>
    public void Replace(IEnumerable<Rule> rules)
    {
        Rules.All.Clear();
        Rules.All.AddRange(rules.Select((rule, index) => new RuleTally(rule, index + 1)));
        Review();
    }

    public void Review() => _isActive = Rules.All.Count + Scripts.Count + SentFields.Count > 0;

    public Rejection? Submit(Trader trader, in OrderRequest request)
    {
        var earlier = trader.Slots[request.ClOrdId];
        if (earlier != OrderSlot.None)
            return Repeat(earlier, request);
        if (Runner.ChangedBy(trader, request.ClOrdId) is { } changing)
            return Repeat(changing.Slot, request);

        return request.Fault is not null && request.Sent is not { IsPlayable: true } ? _entry.Submit(trader, request)
            : request.Kind == RequestKind.New ? Enter(trader, request)
            : Change(trader, request);
    }

    /// <summary>The request without its fault, which lies only in a term that no book offers.</summary>
    private static OrderRequest Playable(in OrderRequest request) => request is { Fault: not null, Sent: { } sent }
        ? request with { Fault = null, Fields = sent.Echo, Sent = null }
        : request with { Sent = null };

    /// <summary>A scripted order's duplicate is rejected with that order's status, as the standard has it.</summary>
    private Rejection? Repeat(int slot, in OrderRequest request)
    {
        var duplicate = OrderRules.Duplicate(request.ClOrdId);
        ref var order = ref _orders[slot];
        if (request.PossResend)
        {
            _listener.OnExecution(order, new Execution(0, ExecutionKind.Status));
            return null;
        }

        if (request.Kind != RequestKind.New || !order.IsScripted || !order.ClOrdId.SequenceEqual(request.ClOrdId))
            return _entry.Refuse(order.Trader, request, duplicate);

        _listener.OnExecution(order, Execution.Rejecting(++_stamps.LastExecId, duplicate));
        return duplicate;
    }

    private Rejection? Enter(Trader trader, in OrderRequest request)
    {
        var taker = request.Sent is { } sent ? Rules.Take(trader.Firm, RequestKind.New, sent.Fields, default) : null;
        var first = taker?.Rule.Steps[0];
        if (first?.Kind is StepKind.Reject or StepKind.Ignore)
            return TurnAway(trader, request, taker!);

        var isScripted = first is { Kind: not StepKind.Book };
        if ((isScripted ? _entry.EnterScripted(trader, Playable(request)) : _entry.Submit(trader, request))
            is { } rejection)
            return rejection;

        var slot = trader.Slots[request.ClOrdId];
        if (request.Sent is not null && (isScripted || Rules.WatchesChanges))
            SentFields[_orders[slot].Id] = request.Sent.Fields;
        if (taker is null || taker.Rule.Steps is [{ Kind: StepKind.Book }])
            return null;

        var script = ScriptOf(slot);
        script.Standing = isScripted ? OrderStatus.PendingNew : null;
        script.UnsupportedTerm = request.Fault;
        script.Show(ref _orders[slot]);
        Runner.Play(Runner.Begin(script, taker.Label, taker.Rule.Steps.Skip(isScripted ? 0 : 1), tookOrder: true));
        return null;
    }

    /// <summary>A request that is rejected or ignored at once needs no order, and leaves its ClOrdID free.</summary>
    private Rejection? TurnAway(Trader trader, in OrderRequest request, RuleTally taker)
    {
        foreach (var step in taker.Rule.Steps.Skip(1))
            _listener.OnStepSkipped(
                $"ClOrdID {request.ClOrdId}, {taker.Label}: \"{step.Text}\" cannot apply, since there is no order.");

        var first = taker.Rule.Steps[0];
        return first.Kind == StepKind.Ignore
            ? null
            : _entry.Refuse(trader, request, Answers.RejectionOf(first, RejectReason.Other));
    }

    private Rejection? Change(Trader trader, OrderRequest request)
    {
        // A client may name a change that is still open, as if it had been accepted.
        if (request.OrigClOrdId is { } named && Runner.ChangedBy(trader, named) is { } changing)
            request.OrigClOrdId = _orders[changing.Slot].ClOrdId.ToString();

        var slot = _orders.Find(trader, request.OrigClOrdId, request.OrderId);
        if (slot != OrderSlot.None
            && (request.OrigClOrdId is null || _orders[slot].ClOrdId.SequenceEqual(request.OrigClOrdId)))
            return request.Fault is null || _orders[slot].IsScripted
                ? Change(slot, request)
                : _entry.Submit(trader, request);

        var taker = request.Sent is { } sent ? Rules.Take(trader.Firm, request.Kind, sent.Fields, default) : null;
        return taker?.Rule.Steps[0].Kind is StepKind.Reject or StepKind.Ignore
            ? TurnAway(trader, request, taker)
            : _entry.Submit(trader, request);
    }

    private Rejection? Change(int slot, OrderRequest request)
    {
        var trader = _orders[slot].Trader;
        var id = _orders[slot].Id;
        var script = Scripts.GetValueOrDefault(id);
        script?.UnsupportedTerm ??= request.Fault;
        var run = script?.Runs.Find(run => run.Awaits(request.Kind));
        run?.Steps.RemoveAt(0);
        if (run is null && request.Sent is { } sent
            && Rules.Take(trader.Firm, request.Kind, sent.Fields, SentFields.GetValueOrDefault(id)) is { } taker)
        {
            run = Runner.Begin(ScriptOf(slot), taker.Label, taker.Rule.Steps);
        }

        if (run is null)
            return _entry.Submit(trader, Playable(request));

        Runner.Open(run, new OpenChange(Playable(request)));
        Runner.Play(run);
        return null;
    }

    private OrderScript ScriptOf(int slot) => Scripts.TryGetValue(_orders[slot].Id, out var script)
        ? script
        : Scripts[_orders[slot].Id] = new OrderScript(slot);

    private void Forget(long orderId)
    {
        if (!_isActive)
            return;

        if (Scripts.Remove(orderId, out var script))
            Runner.Abandon(script);
        SentFields.Remove(orderId);
        Review();
    }
}
