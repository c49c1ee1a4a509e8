using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of the reports of past liquidity switches.</summary>
internal static class SwitchSnapshot
{
    public static void Save(SnapshotWriter snapshot, List<SwitchReport> reports) =>
        snapshot.List(reports, (item, report) =>
        {
            item.Text(report.From).Text(report.To).Date(report.TradeDate).Date(report.ClearingDate);
            snapshot.List(report.Months, (entry, month) =>
            {
                entry.Text(month.Old)
                    .Text(month.New)
                    .Number(month.OldValue.Units)
                    .Number(month.NewValue.Units)
                    .Amount(month.Ratio);
                snapshot.List(month.Lines, (row, line) => row.Text(line.Firm).Text(line.Account).Text(line.SubAccount)
                    .Amount(line.OldQuantity).Amount(line.NewQuantity).Amount(line.DeltaDifference));
            });
        });

    public static void Load(SnapshotReader snapshot, List<SwitchReport> reports)
    {
        while (snapshot.TryItem(out var item))
        {
            reports.Add(
                new(item.Text(), item.Text(), item.Date().GetValueOrDefault(), item.Date().GetValueOrDefault(), []));
            while (snapshot.TryItem(out item))
            {
                var month = new SwitchMonth(
                    item.Text(), item.Text(), new Price(item.Number()), new Price(item.Number()), Exact(ref item), []);
                reports[^1].Months.Add(month);
                while (snapshot.TryItem(out item))
                    month.Lines.Add(
                        new(item.Text(), item.Text(), item.OptionalText(), Exact(ref item), Exact(ref item),
                            Exact(ref item)));
            }
        }
    }

    private static decimal Exact(ref RecordReader item) => item.Amount().GetValueOrDefault();
}
