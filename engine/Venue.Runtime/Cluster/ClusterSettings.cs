namespace Venue.Runtime.Cluster;

/// <summary>
/// Puts the journal on a replicated JetStream stream. Every venue that names the stream is a node of one venue.
/// </summary>
internal sealed record ClusterSettings(IReadOnlyList<string> Servers, string Stream)
{
    public int Replicas { get; init; } = 3;

    /// <summary>How long the stream must stand still before a standby takes over.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>A NATS credentials file.</summary>
    public string? Credentials { get; init; }

    /// <summary>How often a standby that has caught up looks for more.</summary>
    public TimeSpan Poll { get; init; } = TimeSpan.FromMilliseconds(25);

    /// <summary>After so many renewals the primary asks for a snapshot, which trims them away.</summary>
    public int RenewalsKept { get; init; } = 10_000;
}

/// <summary>What a node says of itself in health and metrics. Any thread may read it.</summary>
internal sealed class ClusterStatus
{
    public bool IsPrimary { get; set; }

    /// <summary>
    /// The stream's messages that a standby has yet to apply. At least 1 until it is fit to take over.
    /// </summary>
    public long Lag { get; set; } = 1;

    /// <summary>Why the stream cannot be used just now, if it cannot.</summary>
    public string? Trouble { get; set; }

    /// <summary>What a node that cannot follow the stream yet is waiting for.</summary>
    public string? Awaited { get; set; }

    public string Role => IsPrimary ? "primary" : "standby";
}

/// <summary>This node can write no more, and must start again as a standby.</summary>
internal sealed class FencedException(string reason = "Another node has taken over the journal's stream.")
    : Exception(reason);
