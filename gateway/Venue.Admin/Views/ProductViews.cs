using System.Text.Json.Serialization;

namespace Venue.Admin.Views;

internal sealed record ProductView(
    string Symbol, string Name, DateOnly TradeDate, string Phase, string? NextPhase, DateTimeOffset? NextChange,
    decimal Tick, decimal Multiplier, string Currency, string? HaltGroup, string? Front, int Contracts, int Books)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Aliases { get; init; }

    /// <summary>By SecurityIDSource.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, string>? SecurityIds { get; init; }
}

internal sealed record InstrumentView(
    string Symbol, string Product, string Kind, string Phase, string? NextPhase, DateTimeOffset? NextChange,
    decimal Tick,
    DateOnly? FirstNotice, DateOnly? LastTrade, DateTimeOffset? Ends,
    decimal? PriorSettlement, decimal? LowLimit, decimal? HighLimit);
