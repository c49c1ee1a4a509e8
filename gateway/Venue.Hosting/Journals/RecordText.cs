using System.Text;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Journal;
using Venue.Runtime.Records;

namespace Venue.Hosting.Journals;

/// <summary>Writes journal records for a person to read. A password's hash is never shown.</summary>
internal sealed class RecordText
{
    private readonly Dictionary<int, string> _sessions = [];

    public void Learn(MemberDirectory members)
    {
        foreach (var trader in members.Traders)
            _sessions[trader.Id] = trader.Name;
    }

    public List<string> Lines(JournalBatch batch)
    {
        var lines = new List<string>();
        var records = new RecordReader(batch.Records.Span);
        while (records.TryNext(out var kind, out var record))
            lines.Add($"{batch.Position,12}  {NameOf(kind),-15}  {Describe(kind, ref record)}");
        return lines;
    }

    private static string Describe(OrderRequest order)
    {
        var special = order.Special.Value;
        (string Name, object? Value)[] terms =
        [
            ("was", order.OrigClOrdId), ("maturity", order.Maturity), ("account", order.Account),
            ("stop", special.StopPrice),
            ("showing", special.MaxFloor > 0 ? special.MaxFloor : null),
            ("until", special.ExpireTime ?? (object?)special.ExpireDate?.ToDateOnly().ToString("O")),
            ("self-trade id", special.SelfTradeId), ("unreadable:", order.Fault?.Text),
        ];
        var what = order.Kind == RequestKind.Cancel
            ? order.Symbol
            : $"{order.Quantity} {order.Symbol} {order.Type} {order.Price} {order.TimeInForce}".Replace("  ", " ")
                .TrimEnd();
        return $"{order.Kind} {order.ClOrdId}: {order.Side} {what}"
            + string.Concat(terms.Where(term => term.Value is not null).Select(term => $", {term.Name} {term.Value}"));
    }

    private static string DescribeCommand(ref RecordReader record)
    {
        var again = record;
        var command = OperatorRecord.Read(ref again);
        if (command is ListInstruments list)
            return $"instruments {string.Join(", ", list.Rows.Select(row => row.Item.Symbol))}";

        return command is ChangeCatalogue catalogue
            ? $"catalogue {string.Join(", ", catalogue.Sources.Select(source => source.Name))}"
                + (catalogue.AlwaysOpen ? "; always open" : "")
            : $"{record.Text()} {Encoding.UTF8.GetString(record.Bytes())}";
    }

    private static string NameOf(RecordKind kind) =>
        (kind == RecordKind.PositionalOrder ? RecordKind.Order : kind).ToString().ToLowerInvariant();

    private string Describe(RecordKind kind, ref RecordReader record) => kind switch
    {
        RecordKind.Time => $"{Instant.FromUnixTimeMilliseconds(record.Number()):uuuu-MM-dd'T'HH:mm:ss.fff'Z'}",
        RecordKind.Order or RecordKind.PositionalOrder =>
            $"{Session(ref record)} {Describe(OrderRecord.Read(kind, ref record))}",
        RecordKind.Operator => DescribeCommand(ref record),
        RecordKind.Digest => $"{record.Number():x16}",
        RecordKind.Session => _sessions[record.Count()] =
            new SessionKey(record.Text(), (FixVersion)record.Number()).ToString(),
        RecordKind.Report or RecordKind.EarlyReport => DescribeReport(ref record),
        RecordKind.ReportRun =>
            $"{Session(ref record)} #{record.Number()} to #{record.Number()} are at {record.Number()}",
        RecordKind.SequenceNumbers => DescribeNumbers(ref record),
        RecordKind.Written => $"{Session(ref record)} #{record.Number()} to #{record.Number()}",
        RecordKind.SessionControl => $"{Session(ref record)} {(record.Flag() ? "disabled" : "enabled")}",
        _ => $"{record.Remaining} bytes",
    };

    private string DescribeReport(ref RecordReader record)
    {
        var (session, number, type, _) = (Session(ref record), record.Number(), record.Text(), record.Number());
        return $"{session} #{number} 35={type}|{FixText.Masked(record.Bytes())}";
    }

    private string DescribeNumbers(ref RecordReader record)
    {
        var (session, inbound, last, _, offset) =
            (Session(ref record), record.Number(), record.Number(), record.Number(), record.Number());
        return $"{session} next in {inbound}, next out {last + 1 - offset}";
    }

    private string Session(ref RecordReader record)
    {
        var trader = record.Count();
        return _sessions.TryGetValue(trader, out var name) ? name : $"session {trader}";
    }
}
