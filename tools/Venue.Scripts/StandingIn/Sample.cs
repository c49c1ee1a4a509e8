using Venue.FixSpec.Wire;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>One recorded report, with what its order's requests had said by then.</summary>
/// <param name="Report">As the venue sent it.</param>
/// <param name="Requests">Newest first, since a report may inherit a field along the replaces.</param>
/// <param name="Order">Its order.</param>
internal sealed record Sample(FixMessage Report, IReadOnlyList<FixMessage> Requests, KeptStory Order)
{
    public ReportKind Kind => Likeness.Told(Report, Requests[0]);

    /// <summary>What the simulator sent in its place, if it sent such a report.</summary>
    public FixMessage? Simulated { get; init; }

    public string? Asked(int tag) =>
        Requests.Select(request => request[tag]).FirstOrDefault(value => value is not null);
}
