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
/// <param name="CompId">Its name: the SenderCompID, and for a further session of that sender, its address too.</param>
/// <param name="Version">Its FIX version.</param>
internal readonly record struct SessionKey(string CompId, FixVersion Version)
{
    public const string BeforeAddress = "~~";

    public string SenderCompId => CompId.Split(BeforeAddress)[0];

    /// <summary>The key of its sender's first session.</summary>
    public SessionKey First => this with { CompId = SenderCompId };

    public SessionKey At(SessionAddress address) => this with { CompId = $"{SenderCompId}{BeforeAddress}{address}" };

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

    /// <summary>What a Logon must have to be this session's.</summary>
    public SessionAddress Address { get; init; } = SessionAddress.Any;

    public bool IsTolerant => Dialect.IsTolerant == true && !Strict;

    /// <summary>These settings, for another session that is a firm of its own name.</summary>
    public SessionSettings For(SessionKey key) => this with { Key = key, Firm = key.SenderCompId };

    public void RequireTrading()
    {
        if (Role != SessionRole.Trading)
            throw new RefusedException("A drop-copy session may not trade; use a trading session.", Refusal.Forbidden);
    }
}
