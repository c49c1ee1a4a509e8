using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Does the steps that need no order. Each method gives null, or the reason why the step cannot apply.
/// </summary>
internal sealed class SessionSteps(Stamps stamps, IScriptListener listener, ScriptState scripts, HouseFills house)
{
    /// <summary>Sets identifiers aside for the step's message, so that a replay gives out the same ones.</summary>
    public StepInPlay Begin(Subject subject, Step step)
    {
        var play = new StepInPlay(step, subject, stamps.LastExecId + 1);
        stamps.LastExecId += step.Message?.Ids ?? 0;
        return play;
    }

    public string? Apply(Run run, Step step)
    {
        switch (step.Kind)
        {
            case StepKind.Quote:
                return Quote(run, step);
            case StepKind.Stop:
                Stop(run, step.Key);
                return null;
            default:
                listener.OnSessionStep(Begin(run.Subject, step));
                return null;
        }
    }

    private string? Quote(Run run, Step step)
    {
        if (run.Subject.Book is not { IsListed: true } book)
            return "the request names no instrument that the venue has";

        var (bid, offer) = FirmQuotes.Around(book, house.UsualPrice(book));
        var expires = stamps.Now + Duration.FromMilliseconds(step.Millis);
        var quote = new FirmQuote(++stamps.LastExecId, run.Subject.Trader, book.Symbol, bid, offer, expires)
        {
            Size = ValuePattern.Number(run.Subject.Request.Text(step.Key)) ?? 0,
        };
        scripts.Quotes.Add(quote);
        run.Subject = run.Subject with { Quote = quote };
        return null;
    }

    /// <summary>
    /// Ends the session's other scripts that have the request's value and instrument, as far as it has them.
    /// </summary>
    private void Stop(Run run, int key)
    {
        var value = run.Subject.Request.Text(key);
        scripts.RunsOf(run.Subject.Trader)
            .FindAll(other => other != run
                && other.Subject.Request.Text(key) is { } theirs
                && (value ?? theirs) == theirs
                && (run.Subject.Book ?? other.Subject.Book) == other.Subject.Book)
            .ForEach(scripts.End);
    }
}
