using System.Text.Json.Serialization;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Gives a message that is no order, cancel or replace to the first rule that takes it.</summary>
/// <param name="Trader">Whose message it is.</param>
/// <param name="Type">Null if there is no message, as when the operator sends one.</param>
/// <param name="Fields">The message's <see cref="ClientFields"/>.</param>
/// <param name="Symbol">The book that it names.</param>
/// <param name="Otherwise">Answers it if no rule in force does.</param>
internal sealed record AnswerMessage(int Trader, string? Type, byte[]? Fields, string? Symbol, Rule? Otherwise)
    : OperatorCommand
{
    /// <summary>Whether a rule has answered in the venue's place. It is known once the command has applied.</summary>
    [JsonIgnore]
    public bool IsAnswered { get; private set; }

    public override long MemoryNeeded() => Footprint.Entry + (Fields?.Length ?? 0);

    public override void ApplyTo(Exchange exchange)
    {
        var scripts = exchange.Scripts;
        var trader = exchange.Members.Traders[Trader];
        var fields = new ClientFields(Fields);
        var onlyStops = Otherwise?.Steps.All(step => step.Kind == StepKind.Stop) == true;
        if (Type is not null && !onlyStops && !scripts.HasRoomFor(trader))
        {
            throw new RefusedException(
                $"The session has {ScriptState.MostUnderWay} answers under way; let some end first.");
        }

        var taker = Type is null ? null : scripts.Rules.Take(trader.Firm, Type, fields);
        if ((taker?.Rule ?? Otherwise) is not { } rule)
            return;

        IsAnswered = rule.Steps[0].Kind != StepKind.Book;
        var subject = new Subject(trader, fields, Symbol is null ? null : exchange.Markets.Find(Symbol));
        var run = scripts.Begin(subject, taker?.Label ?? rule.Name ?? "a rule", rule.Steps.Skip(IsAnswered ? 0 : 1));

        // The venue's own answer comes first.
        if (IsAnswered)
            exchange.Runner.Play(run);
        else
            scripts.SetDue(run, exchange.Now);
    }
}
