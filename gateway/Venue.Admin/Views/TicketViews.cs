namespace Venue.Admin.Views;

internal sealed record TicketOrderView(
    long Id, string Symbol, string Side, decimal Quantity, decimal? Price, string TimeInForce, string? Account,
    string Status, decimal Filled, decimal? AveragePrice, decimal Leaves);
