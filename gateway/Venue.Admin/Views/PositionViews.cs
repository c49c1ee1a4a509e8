namespace Venue.Admin.Views;

/// <summary>
/// Margin is in the product's currency, and is null until the day's settlement or the final price is known.
/// </summary>
internal sealed record PositionView(
    string Firm, string Account, string Symbol, decimal Quantity, decimal UnmarginedQuantity, decimal? Settlement,
    decimal? VariationMargin, decimal EarlierMargin, string Currency, decimal? CashSettledQuantity);
