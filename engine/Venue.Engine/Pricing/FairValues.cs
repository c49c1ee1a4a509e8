namespace Venue.Engine.Pricing;

/// <summary>What a fair value is computed from. The days run to the contract's last trading day unless given.</summary>
internal sealed record Carry(decimal Cash, decimal RatePercent, decimal DividendPoints = 0, int? Days = null);

/// <summary>
/// One month's fair value in the old product and in the new. Each is given, or computed from its carry.
/// </summary>
internal sealed record FairValues(
    string Month, decimal? From = null, decimal? To = null, Carry? FromCarry = null, Carry? ToCarry = null);
