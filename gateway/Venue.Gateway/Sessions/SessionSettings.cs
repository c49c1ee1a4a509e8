using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Dialects;

namespace Venue.Gateway.Sessions;

internal enum SessionRole
{
    Trading,
    DropCopy,
}

/// <summary>A session is one SenderCompID in one FIX version.</summary>
internal readonly record struct SessionKey(string CompId, FixVersion Version)
{
    public static bool IsValidCompId(string? text) =>
        text is { Length: > 0 and <= Limits.IdentifierLength } && text.All(letter => letter is >= ' ' and <= '~');

    public override string ToString() => $"{CompId} ({Version.Name()})";
}

internal sealed record SessionSettings(SessionKey Key, string Firm)
{
    public Credential? Password { get; init; }

    public SessionRole Role { get; init; }

    public bool ResetOnLogon { get; init; }

    public bool CancelOnDisconnect { get; init; }

    public bool IndicativePrices { get; init; } = true;

    public bool Strict { get; init; }

    public ResetSchedule? SequenceReset { get; init; }

    public Dialect Dialect { get; init; } = Dialect.None;

    public bool IsTolerant => Dialect.IsTolerant == true && !Strict;

    /// <summary>These settings, for another session that is a firm of its own name.</summary>
    public SessionSettings For(SessionKey key) => this with { Key = key, Firm = key.CompId };

    public void RequireTrading()
    {
        if (Role != SessionRole.Trading)
            throw new RefusedException("A drop-copy session may not trade; use a trading session.", Refusal.Forbidden);
    }
}
