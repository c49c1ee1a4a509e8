namespace Venue.Admin.Views;

internal sealed record ProductView(
    string Symbol, string Name, DateOnly TradeDate, string Phase, string? NextPhase, DateTimeOffset? NextChange,
    decimal Tick, decimal Multiplier, string Currency, string? HaltGroup, string? Front, int Contracts, int Books);

internal sealed record InstrumentView(
    string Symbol, string Product, string Kind, string Phase, string? NextPhase, DateTimeOffset? NextChange, decimal Tick,
    DateOnly? FirstNotice, DateOnly? LastTrade, DateTimeOffset? Ends,
    decimal? PriorSettlement, decimal? LowLimit, decimal? HighLimit);
