namespace Venue.Gateway;

/// <summary>A session's reports with these numbers all lie in the batches at these journal positions.</summary>
internal readonly record struct ReportSpan(long FirstNumber, long LastNumber, long FirstPosition, long LastPosition);

/// <summary>Where a session's reports lie in the journal: one entry for each megabyte that has any.</summary>
internal sealed class ReportIndex
{
    private const long SpanBytes = 1 << 20;

    public List<ReportSpan> Spans { get; } = [];

    public void Add(long number, long batchPosition)
    {
        if (Spans is [.., var last] && batchPosition - last.FirstPosition < SpanBytes)
            Spans[^1] = last with { LastNumber = number, LastPosition = batchPosition };
        else
            Spans.Add(new ReportSpan(number, number, batchPosition, batchPosition));
    }

    public ReportSpan[] Covering(NumberRange numbers) =>
        [.. Spans.Where(span => span.LastNumber >= numbers.First && span.FirstNumber <= numbers.Last)];
}
