using Serilog;

namespace Venue.Gateway;

/// <summary>The stored form of the sessions in a snapshot, and which of their reports the journal must keep.</summary>
internal static class OutboxSnapshot
{
    public static void Save(SnapshotWriter snapshot, Post post, Roster roster) =>
        snapshot.List(post.Outboxes.OrderBy(outbox => outbox.Trader), (item, outbox) =>
        {
            item.Text(outbox.Key.CompId).Number((long)outbox.Key.Version).Number(outbox.Trader)
                .Number(outbox.NextInbound).Number(outbox.LastNumber).Number(outbox.FirstNumber).Number(outbox.Offset)
                .Number(outbox.Unwritten.HighestRemoved).Number(outbox.Index.LastTrimmed);
            SessionControl.Write(item, outbox, roster);
            snapshot.List(outbox.Unwritten.Ranges, (entry, range) => entry.Number(range.First).Number(range.Last));
            snapshot.List(outbox.Index.Spans, (entry, span) =>
                entry.Number(span.FirstNumber).Number(span.LastNumber).Number(span.FirstPosition).Number(span.LastPosition));
        });

    public static void Load(SnapshotReader snapshot, Post post, Roster roster)
    {
        while (snapshot.TryItem(out var item))
        {
            var outbox = post.Add(new Outbox(new SessionKey(item.Text(), (FixVersion)item.Number()), item.Count())
            {
                NextInbound = item.Number(),
                LastNumber = item.Number(),
                FirstNumber = item.Number(),
                Offset = item.Number(),
                Unwritten = { HighestRemoved = item.Number() },
                Index = { LastTrimmed = item.Number() },
            });
            SessionControl.Read(ref item, outbox, roster);
            while (snapshot.TryItem(out var range))
                outbox.Unwritten.Ranges.Add(new NumberRange(range.Number(), range.Number()));
            while (snapshot.TryItem(out var span))
                outbox.Index.Spans.Add(new ReportSpan(span.Number(), span.Number(), span.Number(), span.Number()));
        }
    }

    /// <summary>
    /// A report that a socket has had stays while it is recent and its sequence lasts. One that none has had stays for
    /// as long as its session may log on.
    /// </summary>
    public static List<JournalSpan> Retain(Post post, Roster roster, long from, ILogger log)
    {
        foreach (var outbox in post.Outboxes)
            Retain(outbox, mayReturn: !outbox.IsDisabled && roster.Find(outbox.Key) is not null, from, log);

        var spans = post.Outboxes.SelectMany(outbox => outbox.Index.Spans);
        return [.. spans.Select(span => new JournalSpan(span.FirstPosition, span.LastPosition))];
    }

    private static void Retain(Outbox outbox, bool mayReturn, long from, ILogger log)
    {
        var index = outbox.Index;
        index.Close();
        index.Spans.RemoveAll(span => span.LastNumber < outbox.FirstNumber && !IsUnwritten(span));
        var old = index.Spans.FindAll(IsSpent);
        if (old.Exists(IsUnwritten))
            log.Warning("Let go of old reports that {Session} never got, as it may not log on", outbox.Key.ToString());
        if (old is [.., var newest])
            index.LastTrimmed = Math.Max(index.LastTrimmed, newest.LastNumber);
        index.Spans.RemoveAll(IsSpent);

        bool IsUnwritten(ReportSpan span) => outbox.Unwritten.Overlaps(span.FirstNumber, span.LastNumber);

        bool IsSpent(ReportSpan span) => span.LastPosition < from && !(mayReturn && IsUnwritten(span));
    }
}
