namespace Venue.Runtime;

/// <summary>Puts the journal on a replicated JetStream stream. Every venue that names the stream is a node of one venue.</summary>
internal sealed record ClusterSettings(IReadOnlyList<string> Servers, string Stream)
{
    public int Replicas { get; init; } = 3;

    /// <summary>How long the stream must stand still before a standby takes over.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>A NATS credentials file.</summary>
    public string? Credentials { get; init; }
}

/// <summary>What a node says of itself in health and metrics. Any thread may read it.</summary>
internal sealed class ClusterStatus
{
    public bool IsPrimary { get; set; }

    /// <summary>The stream's messages that a standby has yet to apply.</summary>
    public long Lag { get; set; }

    /// <summary>Why the stream cannot be used just now, if it cannot.</summary>
    public string? Trouble { get; set; }

    public string Role => IsPrimary ? "primary" : "standby";
}

/// <summary>Another node has written to the stream, so this one is no longer the primary.</summary>
internal sealed class FencedException() : Exception("Another node has taken over the journal's stream.");
