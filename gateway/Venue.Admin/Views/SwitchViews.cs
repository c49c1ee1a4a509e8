namespace Venue.Admin.Views;

internal sealed record SwitchMonthView(
    string From, string To, decimal FromFairValue, decimal ToFairValue, decimal Ratio, decimal ExchangeQuantity);

internal sealed record SwitchLineView(
    string Firm, string Account, string? SubAccount,
    string From, decimal FromQuantity, string To, decimal ToQuantity, decimal DeltaDifference);

/// <summary>A dry run that could not be carried out yet says why in <c>notYet</c>.</summary>
internal sealed record SwitchView(
    string From, string To, bool DryRun, string? NotYet, DateOnly ClearingDate, decimal Fees,
    List<SwitchMonthView> Months, List<SwitchLineView> Lines);
