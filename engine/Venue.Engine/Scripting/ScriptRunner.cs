using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>Plays each run's steps in turn, until one has to wait for time, a request or the operator.</summary>
internal sealed class ScriptRunner(
    Stamps stamps, OrderStore orders, ScriptState scripts, StepActions actions, SessionSteps sessions)
{
    public void PlayDue()
    {
        while (scripts.NextDue <= stamps.Now && scripts.Next is { } run)
        {
            scripts.SetDue(run, null);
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
            ?? scripts.Begin(script, "the operator", [], request: default);
        if (run.IsHeld)
            run.Steps.RemoveAt(0);
        if (run.Due - stamps.Now is { } left)
            run.Steps.Insert(
                0,
                new Step(StepKind.Wait, $"wait {left.TotalMilliseconds}ms") { Millis = (long)left.TotalMilliseconds });

        scripts.SetDue(run, null);
        run.Steps.InsertRange(0, steps);
        Play(run);
    }

    public void Play(Run run)
    {
        while (run
            is { Due: null, Steps: [{ Kind: not (StepKind.Hold or StepKind.Await or StepKind.Repeat) } step, ..] })
        {
            run.Steps.RemoveAt(0);
            if (step.Kind == StepKind.Wait)
                scripts.SetDue(run, stamps.Now + Duration.FromMilliseconds(step.Millis));
            else if (step.Kind == StepKind.Ignore)
                Ignore(run);
            else if (Apply(run, step) is { } reason)
                scripts.Skip(run, step, reason);
        }

        if (run is { Due: null, Steps: [], OwesAnswer: false })
            scripts.End(run);
        else if (run is { Due: null, Steps: [{ Kind: StepKind.Repeat }] })
            scripts.AtRepeat.Add(run);
    }

    /// <summary>Has the reports that the work sends take the fields that the step gives.</summary>
    public T Reporting<T>(Subject subject, Step step, Func<T> work)
    {
        scripts.Reporting = step.Message is null ? null : sessions.Begin(subject, step);
        var result = work();
        scripts.Reporting = null;
        return result;
    }

    private string? Apply(Run run, Step step) =>
        step.IsOfSession ? sessions.Apply(run, step)
        : run.Script is not { } script ? "there is no order"
        : Reporting(run.Subject, step, () => Apply(run, script, step));

    private string? Apply(Run run, OrderScript script, Step step)
    {
        if (step.Kind is not (StepKind.Pending or StepKind.Accept or StepKind.Reject or StepKind.Book))
            return actions.Unsolicited(script, step);
        if (step.Target == StepTarget.Order || (run.Changes.Count == 0 && (run.TookOrder || script.IsUnanswered)))
            return actions.ToOrder(script, step);
        if (run.Changes.Count == 0)
            return "no request waits for an answer";

        var change = step.Target == StepTarget.Latest ? run.Changes[^1]
            : run.Changes.Find(change => step.Kind != StepKind.Pending || !change.IsPending) ?? run.Changes[0];
        if (step.Kind != StepKind.Pending)
            scripts.Close(run, change);
        return actions.ToChange(script, change, step);
    }

    /// <summary>A change that was reported as pending stays so. Any other is as if it had never come.</summary>
    private void Ignore(Run run)
    {
        run.Steps.Clear();
        run.Changes.FindAll(change => !change.IsPending).ForEach(change => scripts.Close(run, change));
    }
}
