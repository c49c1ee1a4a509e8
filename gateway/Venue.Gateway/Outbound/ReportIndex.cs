namespace Venue.Gateway.Outbound;

/// <summary>A session's reports with these numbers all lie in the batches at these journal positions.</summary>
internal readonly record struct ReportSpan(long FirstNumber, long LastNumber, long FirstPosition, long LastPosition);

/// <summary>Where a session's reports lie in the journal: one entry for each megabyte that has any.</summary>
internal sealed class ReportIndex
{
    private const long SpanBytes = 1 << 20;

    private bool _isLastOpen;

    public List<ReportSpan> Spans { get; } = [];

    /// <summary>The number of the newest report that was let go for its age, or 0.</summary>
    public long LastTrimmed { get; set; }

    public void Add(long number, long batchPosition)
    {
        if (_isLastOpen && Spans is [.., var last] && batchPosition - last.FirstPosition < SpanBytes)
            Spans[^1] = last with { LastNumber = number, LastPosition = batchPosition };
        else
            Spans.Add(new ReportSpan(number, number, batchPosition, batchPosition));
        _isLastOpen = true;
    }

    /// <summary>Stops the last span from growing over journal that a snapshot is about to let go.</summary>
    public void Close() => _isLastOpen = false;

    public ReportSpan[] Covering(NumberRange numbers) =>
        [.. Spans.Where(span => span.LastNumber >= numbers.First && span.FirstNumber <= numbers.Last)];
}
