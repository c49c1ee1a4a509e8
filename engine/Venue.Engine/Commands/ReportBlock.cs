using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Hands in a <see cref="BlockReport"/>.</summary>
internal sealed record ReportBlock(
    string Firm, Side Side, decimal Quantity, string Symbol, decimal Price, string Counterparty)
    : OperatorCommand
{
    public string Account { get; init; } = "";

    public string? ReportId { get; init; }

    public decimal? IndexLevel { get; init; }

    public static ReportBlock Of(BlockReport report) =>
        new(report.Firm, report.Side, report.Quantity, report.Symbol, report.Price, report.Counterparty)
        {
            Account = report.Account,
            ReportId = report.ReportId,
            IndexLevel = report.IndexLevel,
        };

    public BlockReport ToReport() =>
        new(Firm, Side, Quantity, Symbol, Price, Counterparty, Account, ReportId, IndexLevel);

    public override long MemoryNeeded() => Footprint.Entry;

    public override void ApplyTo(Exchange exchange) => exchange.Blocks.Report(ToReport());
}
