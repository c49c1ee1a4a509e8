using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.SessionManagement;

internal enum SessionOrigin
{
    Configured,
    Added,
    Dynamic,
}

internal enum SessionStatus
{
    LoggedOn,
    LoggedOut,
    Disabled,
    Unlisted,
}

/// <summary>A session at one moment, for the operator. One that may no longer log on has no settings.</summary>
internal sealed record SessionSummary(
    SessionKey Key, int Trader, SessionSettings? Settings, SessionOrigin Origin, SessionStatus Status, string? Address,
    long NextInbound, long NextOutbound, ResetSchedule? SequenceReset, List<SessionNote> Notes);
