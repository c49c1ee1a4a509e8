using Venue.Engine.Values;

namespace Venue.Engine.Trades;

/// <summary>What a trade of a liquidity switch tells its member.</summary>
internal sealed record SwitchNote(decimal Ratio, string? SubAccount, LocalDate ClearingDate);

/// <summary>One account or sub-account. The delta difference is its notional value after, less that before.</summary>
internal sealed record SwitchLine(
    string Firm, string Account, string? SubAccount, decimal OldQuantity, decimal NewQuantity, decimal DeltaDifference);

internal sealed record SwitchMonth(
    string Old, string New, Price OldValue, Price NewValue, decimal Ratio, List<SwitchLine> Lines);

/// <summary>
/// All that a liquidity switch does. It names everything by symbol, so that it outlives the contracts.
/// </summary>
internal sealed record SwitchReport(
    string From, string To, LocalDate TradeDate, LocalDate ClearingDate, List<SwitchMonth> Months);
