using Serilog;
using Venue.Gateway.Sessions;
using Venue.Runtime.Journal;

namespace Venue.Gateway.Outbound;

/// <summary>
/// Measures the journal that is kept for sessions that are not logged on, and warns of those that make it grow.
/// </summary>
internal sealed class ReportRetention(
    IJournal journal, JournalOptions options, MessageSender sender, SessionDirectory directory, ILogger log)
{
    private const int ReviewMillis = 1000;

    private readonly Dictionary<SessionKey, int> _warnedAtSegments = [];
    private long _nextReview;
    private long _reviewedEnd;

    /// <summary>
    /// The size of the segments with reports that wait for an absent session. Any thread may read it.
    /// </summary>
    public long HeldBytes { get; private set; }

    /// <summary>
    /// The absent sessions that keep journal which would otherwise be trimmed. Any thread may read it.
    /// </summary>
    public int Overdue { get; private set; }

    public void ReviewIfDue()
    {
        if (journal.End == _reviewedEnd || Environment.TickCount64 < _nextReview)
            return;

        _reviewedEnd = journal.End;
        _nextReview = Environment.TickCount64 + ReviewMillis;
        var held = new HashSet<long>();
        foreach (var state in sender.States)
        {
            var waiting = Waiting(state);
            held.UnionWith(waiting.Select(SegmentOf));
            Warn(state.Key, waiting.Where(IsPastResends).Select(SegmentOf).Distinct().Count());
        }

        HeldBytes = Math.Min(held.Count * options.SegmentBytes, _reviewedEnd);
        Overdue = _warnedAtSegments.Count;
    }

    private IReadOnlyList<ReportSpan> Waiting(SessionState state) =>
        state is { Connection: null, IsDisabled: false, Unwritten.Ranges.Count: > 0 }
        && directory.Find(state.Key) is not null
            ? state.Index.Spans.FindAll(span => state.Unwritten.Overlaps(span.FirstNumber, span.LastNumber))
            : Array.Empty<ReportSpan>();

    private bool IsPastResends(ReportSpan span) => span.FirstPosition < _reviewedEnd - options.ResendBytes;

    /// <summary>Near enough, as a segment ends with the batch that takes it past its size.</summary>
    private long SegmentOf(ReportSpan span) => span.FirstPosition / options.SegmentBytes;

    /// <summary>Warns at the first segment, and again whenever their number has doubled.</summary>
    private void Warn(SessionKey session, int segments)
    {
        if (segments == 0)
        {
            _warnedAtSegments.Remove(session);
        }
        else if (segments >= 2 * _warnedAtSegments.GetValueOrDefault(session))
        {
            _warnedAtSegments[session] = segments;
            log.Warning(
                "{Session} is not logged on, and its undelivered reports keep about {Megabytes} MiB of journal beyond "
                + "journal.resend_mb; have it log on, or release them with `venue ctl session disable`",
                session.ToString(), (segments * options.SegmentBytes) >> 20);
        }
    }
}
