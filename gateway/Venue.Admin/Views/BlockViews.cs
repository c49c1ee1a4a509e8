namespace Venue.Admin.Views;

internal sealed record BlockView(
    long Id, string Status, string Firm, string Account, string Side, decimal Quantity, string Symbol, decimal Price,
    decimal? IndexLevel, string Counterparty, string? ReportId, long? TradeId);
