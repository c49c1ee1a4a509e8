using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Gateway.Outbound;

internal readonly record struct StoredReport(long Number, string Type, long SendingTime, byte[] Body);

/// <summary>A run of one session's reports in the journal. It may be read on any thread, a batch at a time.</summary>
internal sealed class StoredReports(IJournal journal, SessionState state, NumberRange numbers)
{
    private readonly ReportSpan[] _spans = state.Index.Covering(numbers);
    private readonly int _trader = state.Trader;

    public NumberRange Numbers { get; } = numbers;

    public static void Write(RecordWriter batch, SessionState state, string type, long sendingTime, ReadOnlySpan<byte> body) =>
        batch.Begin(RecordKind.Report).Number(state.Trader).Number(state.LastNumber)
            .Text(type).Number(sendingTime).Bytes(body).End();

    public IEnumerable<StoredReport> Read()
    {
        foreach (var span in _spans)
        {
            foreach (var batch in journal.Read(span.FirstPosition))
            {
                foreach (var report in In(batch))
                    yield return report;
                if (batch.Position >= span.LastPosition)
                    break;
            }
        }
    }

    private List<StoredReport> In(JournalBatch batch)
    {
        var found = new List<StoredReport>();
        var records = new RecordReader(batch.Records.Span);
        while (records.TryNext(out var kind, out var record))
        {
            if (kind == RecordKind.Report && record.Count() == _trader
                && record.Number() is var number && number >= Numbers.First && number <= Numbers.Last)
            {
                found.Add(new StoredReport(number, record.Text(), record.Number(), record.Bytes().ToArray()));
            }
        }

        return found;
    }
}
