namespace Venue.Engine.Commands;

/// <summary>
/// Plays again the scripts that have come to their "repeat". They wait for this, so that a leap of the clock plays
/// each of them once, and none goes on for a client that has gone.
/// </summary>
/// <param name="Absent">The traders whose scripts end here.</param>
internal sealed record RepeatScripts(IReadOnlyList<int> Absent) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        foreach (var run in exchange.Scripts.AtRepeat.ToList())
        {
            if (!exchange.Scripts.AtRepeat.Remove(run))
                continue;

            if (Absent.Contains(run.Subject.Trader.Id))
            {
                exchange.Scripts.End(run);
                continue;
            }

            run.Steps.InsertRange(0, run.Steps[0].Again!);
            exchange.Runner.Play(run);
        }
    }
}
