namespace Venue.Gateway.Sessions;

/// <summary>
/// What bounds a client's hold on the venue. docs/operations/guarantees.md says what happens at each.
/// </summary>
internal sealed record Limits
{
    public const int IdentifierLength = 64;

    public int MessageBytes { get; init; } = 64 << 10;

    public int GroupEntries { get; init; } = 1000;

    public int EchoBytes { get; init; } = 4096;

    public int Connections { get; init; } = 1000;

    public int EnrolledSessions { get; init; } = 10_000;

    public int LogonSeconds { get; init; } = 10;

    public int HeartbeatSeconds { get; init; } = 3600;

    public int Subscriptions { get; init; } = 2000;

    public int OutOfOrderMessages { get; init; } = 10_000;

    public int OutboundBytes { get; init; } = 64 << 20;

    public int StallSeconds { get; init; } = 10;

    public int MessagesPerSecond { get; init; } = 1_000_000;
}
