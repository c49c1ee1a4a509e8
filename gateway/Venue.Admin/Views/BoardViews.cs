namespace Venue.Admin.Views;

internal sealed record SpanView(string Name, DateTimeOffset From, DateTimeOffset To);

/// <summary>The timetable as scheduled: a halt is not in it. After the close, it is the next day's.</summary>
internal sealed record TimelineView(
    string Product, DateOnly TradeDate, string Zone, List<SpanView> Phases, List<SpanView> Windows);

internal sealed record QuoteView(
    string Symbol, string Product, string Kind, string Phase, decimal Tick, decimal? BidQuantity, decimal? Bid,
    decimal? Ask,
    decimal? AskQuantity, decimal? Last, decimal? Indicative, decimal Volume, ImpliedView? Implied, HoldView? Hold);
