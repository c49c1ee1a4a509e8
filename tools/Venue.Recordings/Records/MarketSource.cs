using Venue.Runtime.Imports;

namespace Venue.Recordings.Records;

/// <summary>A file of market data, with what the user has said about it.</summary>
internal sealed record MarketSource(string Path)
{
    public string? Symbol { get; init; }

    /// <summary>The zone of times that have none.</summary>
    public DateTimeZone Zone { get; init; } = DateTimeZone.Utc;

    /// <summary>The day of times that have none, unless the file's name has one.</summary>
    public LocalDate Date { get; init; } = new(2026, 1, 14);

    public string[]? Columns { get; init; }

    public DateOrder? Dates { get; init; }

    public DecimalMark? DecimalMark { get; init; }
}
