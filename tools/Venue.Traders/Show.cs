using Venue.Runtime.Journaling;

namespace Venue.Traders;

/// <summary>Something that a show does and tells, on the ring, once venue time has reached it.</summary>
internal sealed record Cue(Instant Time, Func<JournaledExchange, string> Play);

/// <summary>One market moment for the demo: when it starts, and what happens. It ends with its last cue.</summary>
internal sealed record Show(string Title, string Featured, Instant Start, IReadOnlyList<Cue> Cues)
{
    /// <summary>Whether the featured book's phases and indicative prices are told between the cues.</summary>
    public bool FollowsPhases { get; init; }

    /// <summary>Sets up what it needs beyond the demo's prior prices and fixings.</summary>
    public Action<JournaledExchange>? Prepare { get; init; }
}
