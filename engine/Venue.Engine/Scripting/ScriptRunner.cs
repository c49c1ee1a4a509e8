using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Plays each run's steps in turn, until one has to wait for time, a request or the operator.</summary>
internal sealed class ScriptRunner(Stamps stamps, IMarketListener listener, OrderKeeper orders, Answers answers)
{
    private const int MostSkippedKept = 20;

    private readonly SortedSet<Run> _waiting =
        new(Comparer<Run>.Create((left, right) => (left.Due, left.Number).CompareTo((right.Due, right.Number))));

    private readonly Dictionary<(int Trader, string ClOrdId), OrderScript> _openChanges = [];

    public long LastRun { get; set; }

    public Instant NextDue { get; private set; } = Instant.MaxValue;

    /// <summary>The script of the order that an open cancel or replace with this ClOrdID is for.</summary>
    public OrderScript? ChangedBy(Trader trader, string clOrdId) =>
        _openChanges.GetValueOrDefault((trader.Id, clOrdId));

    public Run Begin(OrderScript script, string label, IEnumerable<Step> steps, bool tookOrder = false)
    {
        var run = new Run(++LastRun, label, script) { TookOrder = tookOrder };
        run.Steps.AddRange(steps);
        script.Runs.Add(run);
        return run;
    }

    public void Open(Run run, OpenChange change)
    {
        run.Changes.Add(change);
        _openChanges[KeyOf(run, change)] = run.Script;
    }

    public void SetDue(Run run, Instant? due)
    {
        _waiting.Remove(run);
        if ((run.Due = due) is not null)
            _waiting.Add(run);
        NextDue = _waiting.Min?.Due ?? Instant.MaxValue;
    }

    public void PlayDue()
    {
        while (NextDue <= stamps.Now && _waiting.Min is { } run)
        {
            SetDue(run, null);
            Play(run);
        }
    }

    /// <summary>
    /// An operator's steps go to the oldest request that has no answer, or else to a hold. They come first.
    /// </summary>
    public void Give(OrderScript script, IReadOnlyList<Step> steps)
    {
        script.Skipped.Clear();
        var isLive = orders[script.Slot].IsLive;
        var run = script.Runs.Find(run => run.Changes.Count > 0 || (run.OwesAnswer && isLive))
            ?? script.Runs.Find(run => run.IsHeld)
            ?? Begin(script, "the operator", []);
        if (run.IsHeld)
            run.Steps.RemoveAt(0);
        if (run.Due - stamps.Now is { } left)
            run.Steps.Insert(
                0,
                new Step(StepKind.Wait, $"wait {left.TotalMilliseconds}ms") { Millis = (long)left.TotalMilliseconds });

        SetDue(run, null);
        run.Steps.InsertRange(0, steps);
        Play(run);
    }

    public void Play(Run run)
    {
        while (run is { Due: null, Steps: [{ Kind: not (StepKind.Hold or StepKind.Await) } step, ..] })
        {
            run.Steps.RemoveAt(0);
            if (step.Kind == StepKind.Wait)
                SetDue(run, stamps.Now + Duration.FromMilliseconds(step.Millis));
            else if (step.Kind == StepKind.Ignore)
                Ignore(run);
            else if (Apply(run, step) is { } reason)
                Skip(run, step, reason);
        }

        if (run is { Due: null, Steps: [], OwesAnswer: false })
            run.Script.Runs.Remove(run);
    }

    /// <summary>The order's day has passed, and the venue is about to forget it.</summary>
    public void Abandon(OrderScript script)
    {
        foreach (var run in script.Runs)
        {
            if (run is { Due: not null, Steps: [var next, ..] })
                Skip(run, next, "the order ended on an earlier day");
            SetDue(run, null);
            run.Changes.ForEach(change => _openChanges.Remove(KeyOf(run, change)));
        }
    }

    private string? Apply(Run run, Step step)
    {
        if (step.Kind is not (StepKind.Pending or StepKind.Accept or StepKind.Reject or StepKind.Book))
            return answers.Unsolicited(run.Script, step);
        if (step.Target == StepTarget.Order || (run.Changes.Count == 0 && (run.TookOrder || run.Script.IsUnanswered)))
            return answers.ToOrder(run.Script, step);
        if (run.Changes.Count == 0)
            return "no request waits for an answer";

        var change = step.Target == StepTarget.Latest ? run.Changes[^1]
            : run.Changes.Find(change => step.Kind != StepKind.Pending || !change.IsPending) ?? run.Changes[0];
        if (step.Kind != StepKind.Pending)
            Close(run, change);
        return answers.ToChange(run.Script, change, step);
    }

    /// <summary>A change that was reported as pending stays so. Any other is as if it had never come.</summary>
    private void Ignore(Run run)
    {
        run.Steps.Clear();
        run.Changes.FindAll(change => !change.IsPending).ForEach(change => Close(run, change));
    }

    private void Close(Run run, OpenChange change)
    {
        run.Changes.Remove(change);
        _openChanges.Remove(KeyOf(run, change));
    }

    private void Skip(Run run, Step step, string reason)
    {
        ref var order = ref orders[run.Script.Slot];
        var skipped = run.Script.Skipped;
        var text = $"\"{step.Text}\" cannot apply, since {reason}.";
        if (skipped.Count == MostSkippedKept)
            skipped.RemoveAt(0);
        skipped.Add(text);
        listener.OnStepSkipped($"Order {order.Id}, ClOrdID {order.ClOrdId}, {run.Label}: {text}");
    }

    private (int, string) KeyOf(Run run, OpenChange change) =>
        (orders[run.Script.Slot].Trader.Id, change.Request.ClOrdId);
}
