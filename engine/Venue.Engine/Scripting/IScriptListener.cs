using Venue.Engine.Markets;

namespace Venue.Engine.Scripting;

/// <summary>The core's events, with those of its scripts.</summary>
internal interface IScriptListener : IMarketListener
{
    /// <summary>A step sends a message or ends a connection, and changes nothing in the venue.</summary>
    void OnSessionStep(StepInPlay play)
    {
    }

    /// <summary>A step could not apply, and nothing was sent for it.</summary>
    void OnStepSkipped(string why)
    {
    }
}
