using System.Text;
using System.Text.Unicode;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>
/// A connection's first message, read just far enough to decide who it is from before any session is touched.
/// </summary>
internal sealed class LogonRequest(byte[] message)
{
    public byte[] Message { get; } = message;

    /// <summary>As it came, before any tidying.</summary>
    public byte[] AsSent { get; init; } = message;

    public SessionAddress Address => new(VenueCompId, Short(Tags.SenderSubID), Short(Tags.TargetSubID));

    public FixVersion? Version => FixVersions.FromBeginString(this[Tags.BeginString], this[Tags.DefaultApplVerID]);

    /// <summary>
    /// The sender's own BeginString, if it is any version of FIX: an engine reads a Logout in no other.
    /// </summary>
    public string? BeginString =>
        this[Tags.BeginString] is ['F', 'I', 'X', ..] and { Length: <= Limits.IdentifierLength } begin
            && begin.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.') ? begin : null;

    public bool HasHeartbeats => !int.TryParse(this[Tags.HeartBtInt], out var seconds) || seconds > 0;

    public string CompId => this[Tags.SenderCompID] ?? "";

    public string VenueCompId => this[Tags.TargetCompID] ?? "";

    /// <summary>Read as UTF-8 where it is that, and as Latin-1 otherwise, since engines differ.</summary>
    public string Password
    {
        get
        {
            var bytes = Encoding.Latin1.GetBytes(this[Tags.Password] ?? this[Tags.RawData] ?? "");
            return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
        }
    }

    public long? SeqNum => long.TryParse(this[Tags.MsgSeqNum], out var number) ? number : null;

    public long? NextExpected =>
        long.TryParse(this[Tags.NextExpectedMsgSeqNum], out var next) && next > 0 ? next : null;

    public string? this[int tag] => FixFields.Find(Message, tag);

    /// <summary>What is wrong with it whoever sent it, or null.</summary>
    public string? Problem(GatewaySettings settings)
    {
        if (this[Tags.MsgType] != MsgType.LOGON)
            return "The first message must be a Logon (35=A).";
        if (!FixFramer.HasRightCheckSum(Message))
            return "The Logon's CheckSum(10) is wrong.";
        if (FixVersions.FromBeginString(this[Tags.BeginString]) is not { } family)
            return "BeginString(8) must be FIX.4.2, FIX.4.3, FIX.4.4 or FIXT.1.1.";
        if (family.Has(FixFeature.Fixt) && (Version is null || this[Tags.DefaultApplVerID] is null))
            return "DefaultApplVerID(1137) must be 7 (FIX 5.0), 8 (5.0 SP1) or 9 (5.0 SP2).";
        if (this[Tags.Password] is "")
            return "Give Password(554) a value, or leave it out.";
        if (!SessionKey.IsValidCompId(CompId))
            return $"SenderCompID(49) must be 1 to {Limits.IdentifierLength} printable ASCII characters.";
        if (CompId.Contains(SessionKey.BeforeAddress))
            return $"SenderCompID(49) may not hold {SessionKey.BeforeAddress}.";
        if (!settings.HasOtherNames && Misnames(settings.CompId) is { } misnamed)
            return misnamed;

        return int.TryParse(this[Tags.HeartBtInt], out var seconds)
            && seconds >= 0
            && seconds <= settings.Limits.HeartbeatSeconds
            ? null
            : $"HeartBtInt(108) must be from 1 to {settings.Limits.HeartbeatSeconds} seconds, or 0 for no heartbeats.";
    }

    /// <summary>What is wrong with its name for the venue, or null.</summary>
    public string? Misnames(string venueCompId) => venueCompId switch
    {
        _ when VenueCompId == venueCompId => null,
        Dialect.AnyCompId when SessionKey.IsValidCompId(VenueCompId) => null,
        Dialect.AnyCompId => $"TargetCompID(56) must be 1 to {Limits.IdentifierLength} printable ASCII characters.",
        _ => $"TargetCompID(56) must be {venueCompId}.",
    };

    /// <summary>The header fields that address every message back to this sender, sub-IDs included.</summary>
    public byte[] ReturnAddress(string venueCompId) => new FixWriter()
        .Add(Tags.SenderCompID, venueCompId)
        .Add(Tags.TargetCompID, CompId)
        .Add(Tags.SenderSubID, Short(Tags.TargetSubID))
        .Add(Tags.TargetSubID, Short(Tags.SenderSubID))
        .Add(Tags.SenderLocationID, Short(Tags.TargetLocationID))
        .Add(Tags.TargetLocationID, Short(Tags.SenderLocationID))
        .Written.ToArray();

    private string? Short(int tag) => this[tag] is { Length: <= Limits.IdentifierLength } value ? value : null;
}
