using Venue.FixSpec.Wire;

namespace Venue.Gateway.Sessions;

/// <summary>The IDs beside its SenderCompID that tell a client's sessions apart. As a pattern, null fits any.</summary>
internal sealed record SessionAddress(string? VenueCompId, string? SenderSubId, string? TargetSubId)
{
    public static SessionAddress Any { get; } = new(null, null, null);

    public bool HasSubIds => (SenderSubId ?? TargetSubId) is not null;

    public int Precision => new[] { VenueCompId, SenderSubId, TargetSubId }.Count(id => id is not null);

    public bool Fits(SessionAddress logon) =>
        (VenueCompId ?? logon.VenueCompId) == logon.VenueCompId
        && (SenderSubId ?? logon.SenderSubId) == logon.SenderSubId
        && (TargetSubId ?? logon.TargetSubId) == logon.TargetSubId;

    public override string ToString() =>
        FixText.Printable(HasSubIds ? $"{VenueCompId}~{SenderSubId}~{TargetSubId}".TrimEnd('~') : $"{VenueCompId}");
}
