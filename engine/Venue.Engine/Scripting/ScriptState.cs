using System.Runtime.InteropServices;
using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>The rules in force, and the scripts that are under way with what each waits for.</summary>
internal sealed class ScriptState(IScriptListener listener, OrderStore orders) : IPurgeListener
{
    /// <summary>For each session, of the runs that have no order.</summary>
    public const int MostUnderWay = 1000;

    private const int MostSkippedKept = 20;

    private readonly SortedSet<Run> _waiting =
        new(Comparer<Run>.Create((left, right) => (left.Due, left.Number).CompareTo((right.Due, right.Number))));

    private readonly Dictionary<(int Trader, string ClOrdId), OrderScript> _openChanges = [];
    private readonly Dictionary<Trader, List<Run>> _withoutOrder = [];
    private volatile bool _isActive;

    public RuleSet Rules { get; } = new();

    public Dictionary<long, OrderScript> ByOrderId { get; } = [];

    /// <summary>The fields that orders were sent with, by order id, for the rules on their changes.</summary>
    public Dictionary<long, ClientFields> SentFields { get; } = [];

    public FirmQuotes Quotes { get; } = new();

    /// <summary>The runs that answer a message which made no order.</summary>
    public IEnumerable<Run> WithoutOrder => _withoutOrder.Values.SelectMany(runs => runs);

    /// <summary>The runs whose next step is "repeat", oldest first.</summary>
    public SortedSet<Run> AtRepeat { get; } =
        new(Comparer<Run>.Create((left, right) => left.Number.CompareTo(right.Number)));

    /// <summary>Set while a step that has fields for its report is being played.</summary>
    public StepInPlay? Reporting { get; set; }

    public long LastRun { get; set; }

    public Instant NextDue { get; private set; } = Instant.MaxValue;

    /// <summary>The run whose wait ends first.</summary>
    public Run? Next => _waiting.Min;

    /// <summary>Whether there is any rule or script. The gateway's threads read it too.</summary>
    public bool IsActive => _isActive;

    /// <summary>Scripts that have begun play on.</summary>
    public void Replace(IEnumerable<Rule> rules)
    {
        Rules.Replace(rules);
        Review();
    }

    public void Review() => _isActive = Rules.All.Count + ByOrderId.Count + SentFields.Count > 0;

    public OrderScript ScriptOf(in Order order) =>
        CollectionsMarshal.GetValueRefOrAddDefault(ByOrderId, order.Id, out _) ??= new OrderScript(order.Slot);

    /// <summary>The script of the order that an open cancel or replace with this ClOrdID is for.</summary>
    public OrderScript? ChangedBy(Trader trader, string clOrdId) =>
        _openChanges.GetValueOrDefault((trader.Id, clOrdId));

    public List<Run> RunsOf(Trader trader) => _withoutOrder.GetValueOrDefault(trader) ?? [];

    public bool HasRoomFor(Trader trader) => RunsOf(trader).Count < MostUnderWay;

    public Subject SubjectOf(OrderScript script, ClientFields request) =>
        new(orders[script.Slot].Trader, request, orders[script.Slot].Book) { Order = script.Slot };

    public Run Begin(
        OrderScript script, string label, IEnumerable<Step> steps, ClientFields request, bool tookOrder = false) =>
        Add(new Run(++LastRun, label, script, SubjectOf(script, request)) { TookOrder = tookOrder }, steps);

    public Run Begin(Subject subject, string label, IEnumerable<Step> steps) =>
        Add(new Run(++LastRun, label, script: null, subject), steps);

    public Run Add(Run run, IEnumerable<Step> steps)
    {
        run.Steps.AddRange(steps);
        var runs = run.Script?.Runs
            ?? (CollectionsMarshal.GetValueRefOrAddDefault(_withoutOrder, run.Subject.Trader, out _) ??= []);
        runs.Add(run);
        return run;
    }

    public void End(Run run)
    {
        if (run.Due is not null)
            SetDue(run, null);
        AtRepeat.Remove(run);
        (run.Script?.Runs ?? RunsOf(run.Subject.Trader)).Remove(run);
        if (run.Script is null && RunsOf(run.Subject.Trader).Count == 0)
            _withoutOrder.Remove(run.Subject.Trader);
    }

    public void Open(Run run, OpenChange change)
    {
        run.Changes.Add(change);
        _openChanges[KeyOf(run, change)] = run.Script!;
    }

    public void Close(Run run, OpenChange change)
    {
        run.Changes.Remove(change);
        _openChanges.Remove(KeyOf(run, change));
    }

    public void SetDue(Run run, Instant? due)
    {
        _waiting.Remove(run);
        run.Due = due;
        if (due is not null)
            _waiting.Add(run);
        NextDue = _waiting.Min?.Due ?? Instant.MaxValue;
    }

    public void Skip(Run run, Step step, string reason)
    {
        if (run.Script is null)
        {
            listener.OnStepSkipped(
                $"{run.Subject.Trader.Name}, {run.Label}: \"{step.Text}\" cannot apply, since {reason}.");
            return;
        }

        var order = orders[run.Script.Slot];
        var skipped = run.Script.Skipped;
        if (skipped.Count == MostSkippedKept)
            skipped.RemoveAt(0);
        skipped.Add($"\"{step.Text}\" cannot apply, since {reason}.");
        listener.OnStepSkipped($"Order {order.Id}, ClOrdID {order.ClOrdId}, {run.Label}: {skipped[^1]}");
    }

    public void OnPurge(in Order order)
    {
        if (!_isActive)
            return;

        if (ByOrderId.Remove(order.Id, out var script))
            script.Runs.ForEach(Abandon);
        SentFields.Remove(order.Id);
        Review();
    }

    private void Abandon(Run run)
    {
        if (run is { Due: not null, Steps: [var next, ..] })
            Skip(run, next, "the order ended on an earlier day");
        SetDue(run, null);
        run.Changes.ForEach(change => _openChanges.Remove(KeyOf(run, change)));
    }

    private static (int, string) KeyOf(Run run, OpenChange change) => (run.Subject.Trader.Id, change.Request.ClOrdId);
}
