namespace Venue.Admin.Views;

internal sealed record SettlementView(
    string Symbol, DateOnly TradeDate, decimal? PriorSettlement, decimal? Settlement, string? SettlementSource,
    decimal? Marker, string? MarkerSource, decimal? FinalPrice, decimal Volume, decimal OpenInterest,
    string? WaitingFor);
