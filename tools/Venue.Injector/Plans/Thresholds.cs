namespace Venue.Injector.Plans;

/// <summary>What a run must achieve to pass.</summary>
internal sealed record Thresholds
{
    public TimeSpan? MaxP50 { get; init; }

    public TimeSpan? MaxP99 { get; init; }

    public TimeSpan? MaxLatency { get; init; }

    public double? MinRate { get; init; }

    public long? MaxRejected { get; init; }

    public long? MaxUnanswered { get; init; }
}
