namespace Venue.Admin.Views;

/// <summary>
/// An order of the ticket has no session or version. A scripted one takes steps, and a held one waits for them.
/// </summary>
internal sealed record OrderView(
    long Id, string? Session, string? Version, string Firm, string ClOrdId, string? Account, string Symbol, string Side,
    decimal Quantity, string Type, decimal? Price, decimal? StopPrice, string TimeInForce, string Status, bool Open,
    decimal Filled, decimal? AveragePrice, decimal Leaves, bool Scripted, bool Held);

/// <summary>A new order that was refused, and so has no id. It came after the order whose id is <c>after</c>.</summary>
internal sealed record RejectedOrderView(
    long ExecId, long After, DateTimeOffset Time, string? Session, string? Version, string Firm, string ClOrdId,
    string? Account, string Symbol, string? Side, decimal? Quantity, decimal? Price, string Text);

/// <summary><c>next</c> is the <c>before</c> that gives the next page, or null on the last.</summary>
internal sealed record OrderPageView(List<OrderView> Orders, long? Next, List<RejectedOrderView> Rejected);

/// <summary>One ExecutionReport or OrderCancelReject, with its values as the client got them.</summary>
internal sealed record OrderEventView(
    DateTimeOffset? Time, string Event, string? Status, string? ExecId, string? ClOrdId, string? OrigClOrdId,
    string? Symbol,
    decimal? Quantity, decimal? Price, decimal? LastQuantity, decimal? LastPrice, decimal? Filled, decimal? Leaves,
    string? Text);

internal sealed record OrderDetailView(OrderView Order, List<OrderEventView> History, bool HistoryComplete);
