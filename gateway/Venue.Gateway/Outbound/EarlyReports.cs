using Venue.Runtime.Journaling;
using Venue.Runtime.Records;

namespace Venue.Gateway.Outbound;

/// <summary>
/// One command may have a million reports, as when the day's orders expire, and they would not all fit in memory. So
/// they go to the journal ahead of their batch, which then says only where they are. After a crash before that batch,
/// nothing leads to them, and they are as if never written.
/// </summary>
internal sealed class EarlyReports(JournaledExchange core)
{
    /// <summary>
    /// Over twice a <see cref="ReportIndex"/> span, so that no span can reach across reports that a crash has left.
    /// </summary>
    private const int MostInBatch = 4 << 20;

    private int _searchedLength;
    private long _reportBytes;

    public void OnReport(int bytes)
    {
        _reportBytes += bytes;
        if (_reportBytes >= MostInBatch)
            MoveOut();
    }

    public void OnCommitted()
    {
        _searchedLength = 0;
        _reportBytes = 0;
    }

    private void MoveOut()
    {
        var batch = core.Batch;
        var early = new RecordWriter();
        var runs = new SortedDictionary<int, NumberRange>();
        var records = new RecordReader(batch.Written[_searchedLength..].ToArray());
        batch.Truncate(_searchedLength);
        while (records.TryNext(out var kind, out var record))
        {
            if (kind != RecordKind.Report)
            {
                batch.Add(kind, record);
                continue;
            }

            early.Add(RecordKind.EarlyReport, record);
            var trader = record.Count();
            var number = record.Number();
            runs[trader] = new NumberRange(runs.TryGetValue(trader, out var run) ? run.First : number, number);
        }

        foreach (var (trader, run) in runs)
            batch.Begin(RecordKind.ReportRun)
                .Number(trader)
                .Number(run.First)
                .Number(run.Last)
                .Number(core.Journal.End)
                .End();
        core.AppendAhead(early.Written);
        _searchedLength = batch.Length;
        _reportBytes = 0;
    }
}
