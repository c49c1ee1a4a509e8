using System.Text.Json.Serialization;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

internal enum StepKind
{
    Pending,
    Accept,
    Reject,
    Fill,
    LateFill,
    Guarantee,
    Cancel,
    Expire,
    DoneForDay,
    Restate,
    Bust,
    Correct,
    Wait,
    Await,
    Ignore,
    Hold,
    Book,
    Send,
    Answer,
    Disconnect,
    Logout,
    Quote,
    Stop,
    Repeat,
}

/// <summary>The request that a step answers, where a script has several in hand.</summary>
internal enum StepTarget
{
    /// <summary>The oldest unanswered cancel or replace, or else the order.</summary>
    Oldest,
    Latest,
    Order,
}

/// <summary>One step of a script, with the text that it was read from. The journal stores it as JSON.</summary>
internal sealed record Step(StepKind Kind, string Text)
{
    public StepTarget Target { get; init; }

    /// <summary>With neither this nor a percentage, a fill takes the rest.</summary>
    public decimal? Quantity { get; init; }

    public decimal? Percent { get; init; }

    public decimal? Price { get; init; }

    /// <summary>The code that the report gives as the reason of a reject, cancel or restatement.</summary>
    public int? Code { get; init; }

    public string? Wording { get; init; }

    public long Millis { get; init; }

    public RequestKind? Awaited { get; init; }

    /// <summary>Busts or corrects the order's first fill, and not its latest.</summary>
    public bool IsOfFirstFill { get; init; }

    /// <summary>Reports a bust with no last quantity or price.</summary>
    public bool IsBlank { get; init; }

    /// <summary>What it sends, or the fields that it sets on its report.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public StepMessage? Message { get; init; }

    /// <summary>The request's field by which a stop finds its scripts, or that gives a quote its size.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Key { get; init; }

    /// <summary>The steps that a repeat plays again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public IReadOnlyList<Step>? Again { get; init; }

    /// <summary>Whether it acts on the session, and needs no order.</summary>
    [JsonIgnore]
    public bool IsOfSession => Kind >= StepKind.Send;
}
