namespace Venue.Admin.Views;

internal sealed record FirmView(
    string Firm, bool Killed, int OpenOrders,
    decimal? MaxOrderQuantity, decimal? MaxOrderNotional, long? MaxOpenOrders, decimal? MaxPosition);
