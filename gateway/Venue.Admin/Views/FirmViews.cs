namespace Venue.Admin.Views;

internal sealed record FirmView(
    string Firm, bool Killed, int OpenOrders,
    long? MaxOrderQuantity, decimal? MaxOrderNotional, long? MaxOpenOrders, long? MaxPosition);
