using System.Text;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Gateway.Outbound;

internal readonly record struct StoredReport(long Number, string Type, long SendingTime, byte[] Body);

/// <summary>A run of one session's reports in the journal. It may be read on any thread, a part at a time.</summary>
internal sealed class StoredReports(IJournal journal, SessionState state, NumberRange numbers)
{
    private const int PartReports = 1_000;

    private readonly ReportSpan[] _spans = state.Index.Covering(numbers);
    private readonly int _trader = state.Trader;

    public NumberRange Numbers { get; } = numbers;

    /// <summary>Whether the session is sure to have every report that it was ever sent.</summary>
    public bool IsWhole { get; } = state is { FirstNumber: 1, Index.LastTrimmed: 0 };

    public static void Write(
        RecordWriter batch, SessionState state, string type, long sendingTime, ReadOnlySpan<byte> body) =>
            batch.Begin(RecordKind.Report).Number(state.Trader).Number(state.LastNumber)
                .Text(type).Number(sendingTime).Bytes(body).End();

    public IEnumerable<StoredReport> Read() => _spans.SelectMany(span => In(span, holding: []));

    /// <summary>The reports that hold these bytes, newest first, back to where the journal has been trimmed.</summary>
    public IEnumerable<StoredReport> Search(byte[] holding, CancellationToken cancel)
    {
        foreach (var span in Enumerable.Reverse(_spans).TakeWhile(span => journal.Holds(span.FirstPosition)))
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var report in Enumerable.Reverse(In(span, holding)))
                yield return report;
        }
    }

    /// <summary>A span is read in parts, so that no file stays open while a slow client takes its reports.</summary>
    private IEnumerable<StoredReport> In(ReportSpan span, byte[] holding)
    {
        List<StoredReport> part = [];
        for (long? last = null; !(last >= span.LastPosition); part.Clear())
        {
            last = ReadPart(span, last, holding, part);
            foreach (var report in part)
                yield return report;
        }
    }

    /// <summary>
    /// Reads on after a batch, or from the span's start, and gives the position of the last batch read.
    /// </summary>
    private long ReadPart(ReportSpan span, long? after, byte[] holding, List<StoredReport> part)
    {
        foreach (var batch in journal.Read(after ?? span.FirstPosition).Skip(after is null ? 0 : 1))
        {
            part.AddRange(In(batch, holding));
            if (batch.Position >= span.LastPosition || part.Count >= PartReports)
                return batch.Position;
        }

        return span.LastPosition;
    }

    private List<StoredReport> In(JournalBatch batch, byte[] holding)
    {
        var found = new List<StoredReport>();
        var records = new RecordReader(batch.Records.Span);
        while (records.TryNext(out var kind, out var record))
        {
            if (kind is not (RecordKind.Report or RecordKind.EarlyReport) || record.Count() != _trader)
                continue;

            var number = record.Number();
            if (number < Numbers.First || number > Numbers.Last)
                continue;

            var type = record.Bytes();
            var sendingTime = record.Number();
            var body = record.Bytes();
            if (body.IndexOf(holding) >= 0)
                found.Add(new StoredReport(number, Encoding.UTF8.GetString(type), sendingTime, body.ToArray()));
        }

        return found;
    }
}
