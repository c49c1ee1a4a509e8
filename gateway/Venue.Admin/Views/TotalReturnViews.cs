using System.Text.Json.Serialization;

namespace Venue.Admin.Views;

/// <summary>For a rate, a null value says that none was published for that day.</summary>
internal sealed record FixingView(
    string Series, DateOnly Date, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] decimal? Value);

/// <summary>Funding is shown to six decimals; prices are worked out from it unrounded.</summary>
internal sealed record ConversionView(
    string Symbol, DateOnly TradeDate, decimal? PreviousClose, decimal? Rate, DateOnly RateDate,
    int FundingDays, decimal? DailyFunding,
    decimal? AccruedFunding, int DaysToMaturity, decimal? EuropeanClose,
    decimal? SettlementSpread, decimal? Settlement, string? WaitingFor);
