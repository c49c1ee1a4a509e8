namespace Venue.Admin.Audit;

/// <summary>
/// One operator action. It has no status if the venue stopped, or the caller left, before the answer.
/// </summary>
internal sealed record AuditEntry(
    long Number, DateTimeOffset Time, DateTimeOffset VenueTime, string Operator, string? Address, string Call,
    string? Body,
    int? Status = null, string? Detail = null);

internal sealed record AuditPage(IReadOnlyList<AuditEntry> Entries, long? Next);
