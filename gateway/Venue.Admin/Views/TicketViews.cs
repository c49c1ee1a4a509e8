namespace Venue.Admin.Views;

internal sealed record TicketOrderView(
    long Id, string Symbol, string Side, int Quantity, decimal? Price, string TimeInForce, string? Account,
    string Status, int Filled, decimal? AveragePrice, int Leaves);
