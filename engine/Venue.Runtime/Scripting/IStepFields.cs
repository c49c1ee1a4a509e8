using Venue.Engine.Scripting;

namespace Venue.Runtime.Scripting;

/// <summary>Reads the parts of a step that are in the protocol's own words. A mistake is a refusal.</summary>
internal interface IStepFields
{
    /// <summary>The key of the field that has a request's quantity.</summary>
    int QuantityKey { get; }

    /// <summary>A message's name, and then its fields.</summary>
    StepMessage Message(string text);

    /// <summary>The fields to set on a report.</summary>
    StepMessage Changes(string text);

    /// <summary>The message that refuses a request which is no order, cancel or replace.</summary>
    StepMessage Refusal(int? code, string? text, StepMessage? changes);

    int Key(string name);

    bool IsField(string name);
}
