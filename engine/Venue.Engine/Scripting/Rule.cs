using System.Text.Json.Serialization;
using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>A message's type, and the name that the rule gave it.</summary>
internal sealed record MessageKind(string Type, string Name);

/// <summary>Says which requests get these steps for an answer. The journal stores it as JSON.</summary>
internal sealed record Rule(RequestKind On, IReadOnlyList<Condition> When, IReadOnlyList<Step> Steps)
{
    /// <summary>Set in place of <see cref="On"/> for a message that is no order, cancel or replace.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public MessageKind? OnMessage { get; init; }

    public string? Name { get; init; }

    public int? Times { get; init; }

    /// <summary>The share of the matching requests that it takes, from 0 to 1.</summary>
    public decimal? Chance { get; init; }

    public int Seed { get; init; }

    /// <summary>
    /// Whether it rejects a request at once, or ignores it with nothing done to an order before that.
    /// </summary>
    [JsonIgnore]
    public bool TurnsAway => Steps[0].Kind is StepKind.Reject or StepKind.Ignore
        || (Steps[^1].Kind == StepKind.Ignore
            && Steps.Any(step => step.IsOfSession)
            && Steps.SkipLast(1).All(step => step.IsOfSession || step.Kind == StepKind.Wait));

    public bool Holds(Firm firm, ClientFields request, ClientFields order = default) =>
        When.All(condition => condition.Holds(firm, request, order));
}
