using Serilog;
using Venue.FixSpec;
using Venue.Gateway.Sessions;
using Venue.Runtime.Journal;
using Venue.Runtime.Snapshots;

namespace Venue.Gateway.Outbound;

/// <summary>The stored form of the sessions in a snapshot, and which of their reports the journal must keep.</summary>
internal static class SessionSnapshot
{
    public static void Save(SnapshotWriter snapshot, MessageSender sender, SessionDirectory directory) =>
        snapshot.List(sender.States.OrderBy(state => state.Trader), (item, state) =>
        {
            item.Text(state.Key.CompId).Number((long)state.Key.Version).Number(state.Trader)
                .Number(state.NextInbound).Number(state.LastNumber).Number(state.FirstNumber).Number(state.Offset)
                .Number(state.Unwritten.HighestRemoved).Number(state.Index.LastTrimmed);
            SessionControl.Write(item, state, directory);
            snapshot.List(state.Unwritten.Ranges, (entry, range) => entry.Number(range.First).Number(range.Last));
            snapshot.List(state.Index.Spans, (entry, span) =>
                entry.Number(span.FirstNumber)
                    .Number(span.LastNumber)
                    .Number(span.FirstPosition)
                    .Number(span.LastPosition));
        });

    public static void Load(SnapshotReader snapshot, MessageSender sender, SessionDirectory directory)
    {
        while (snapshot.TryItem(out var item))
        {
            var state = sender.Add(new SessionState(
                new SessionKey(item.Text(), (FixVersion)item.Number()), item.Count())
            {
                NextInbound = item.Number(),
                LastNumber = item.Number(),
                FirstNumber = item.Number(),
                Offset = item.Number(),
                Unwritten = { HighestRemoved = item.Number() },
                Index = { LastTrimmed = item.Number() },
            });
            SessionControl.Read(ref item, state, directory);
            while (snapshot.TryItem(out var range))
                state.Unwritten.Ranges.Add(new NumberRange(range.Number(), range.Number()));
            while (snapshot.TryItem(out var span))
                state.Index.Spans.Add(new ReportSpan(span.Number(), span.Number(), span.Number(), span.Number()));
        }
    }

    /// <summary>
    /// A report that a socket has had stays while it is recent and its sequence lasts. One that none has had stays for
    /// as long as its session may log on.
    /// </summary>
    public static List<JournalSpan> Retain(MessageSender sender, SessionDirectory directory, long from, ILogger log)
    {
        foreach (var state in sender.States)
            Retain(state, mayReturn: !state.IsDisabled && directory.Find(state.Key) is not null, from, log);

        var spans = sender.States.SelectMany(state => state.Index.Spans);
        return [.. spans.Select(span => new JournalSpan(span.FirstPosition, span.LastPosition))];
    }

    private static void Retain(SessionState state, bool mayReturn, long from, ILogger log)
    {
        var index = state.Index;
        index.Close();
        index.Spans.RemoveAll(span => span.LastNumber < state.FirstNumber && !IsUnwritten(span));
        var old = index.Spans.FindAll(IsSpent);
        if (old.Exists(IsUnwritten))
            log.Warning(
                "Discarded old undelivered reports for {Session}, which is not allowed to log on",
                state.Key.ToString());
        if (old is [.., var newest])
            index.LastTrimmed = Math.Max(index.LastTrimmed, newest.LastNumber);
        index.Spans.RemoveAll(IsSpent);

        bool IsUnwritten(ReportSpan span) => state.Unwritten.Overlaps(span.FirstNumber, span.LastNumber);

        bool IsSpent(ReportSpan span) => span.LastPosition < from && !(mayReturn && IsUnwritten(span));
    }
}
