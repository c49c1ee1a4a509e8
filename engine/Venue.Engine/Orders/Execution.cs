using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

internal enum ExecutionKind : byte
{
    Accepted,
    Replaced,
    Cancelled,
    Expired,
    Fill,
    Status,
    Correction,
    Bust,
    PendingNew,
    PendingCancel,
    PendingReplace,
    Rejected,
    DoneForDay,
    Restated,
    Stopped,
}

/// <summary>
/// Why the venue changed an order unasked, numbered as reports give it. A script may give any other number.
/// </summary>
internal enum Restatement
{
    Renewal = 1,
    VerbalChange = 2,
    PartialDecline = 5,
}

/// <summary>Something that happened to an order.</summary>
internal readonly record struct Execution(long Id, ExecutionKind Kind)
{
    /// <summary>Set where the report is not to give the order's current one.</summary>
    public string? ClOrdId { get; init; }

    public ClOrdIdKey? OrigClOrdId { get; init; }

    public Rejection? Rejection { get; init; }

    public Restatement? Restatement { get; init; }

    public string? Text { get; init; }

    public long TradeId { get; init; }

    public LocalDate TradeDate { get; init; }

    public Price LastPrice { get; init; }

    public Lots LastQuantity { get; init; }

    /// <summary>The fill that a correction or bust refers to.</summary>
    public long RefId { get; init; }

    /// <summary>That fill's latest correction, or the fill if it has had none.</summary>
    public long LatestRefId { get; init; }

    /// <summary>The side that took liquidity; none in an opening match.</summary>
    public Side? Aggressor { get; init; }

    /// <summary>Set when this reports one leg of a spread.</summary>
    public Contract? Leg { get; init; }

    /// <summary>The average of clearing prices, where those are not what the order traded at.</summary>
    public Price? ClearedAverage { get; init; }

    public static Execution Rejecting(long id, Rejection rejection) =>
        new(id, ExecutionKind.Rejected) { Rejection = rejection, Text = rejection.Text };
}
