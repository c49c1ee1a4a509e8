namespace Venue.Admin.Views;

/// <summary>
/// <c>marginedAt</c> is the settlement that margin was last paid at, which a reference price does not replace. The
/// spreads are a total return future's, in basis points.
/// </summary>
internal sealed record SettlementView(
    string Symbol, DateOnly TradeDate, decimal? PriorSettlement, decimal? Settlement, string? SettlementSource,
    decimal? Marker, string? MarkerSource, decimal? FinalPrice, decimal Volume, decimal OpenInterest,
    string? WaitingFor, decimal? MarginedAt, decimal? PriorSpread, decimal? SettlementSpread);
