namespace Venue.Engine.Values;

// The journal stores these enums by number: add to the end, never renumber.
// A scripted order may have a type or a time in force that no book offers. Its number is then the client's own letter.

internal enum OrderType : byte
{
    Limit,
    Market,
    Stop,
    StopLimit,
}

internal enum TimeInForce : byte
{
    Day,
    GoodTillCancel,
    GoodTillDate,
    ImmediateOrCancel,
    FillOrKill,
    AtTheOpening,
}

/// <summary>A short sale trades like any other sale, and keeps its marking for the reports.</summary>
internal enum ShortSale : byte
{
    None,
    Short,
    Exempt,
}

internal enum SelfTradeRule : byte
{
    CancelTaker,
    CancelResting,
    CancelBoth,
}

internal enum OrderStatus : byte
{
    New,
    PartiallyFilled,
    Filled,
    Cancelled,
    Expired,
    Rejected,
    DoneForDay,
    PendingNew,
    PendingCancel,
    PendingReplace,
    Stopped,
}

internal static class OrderTypes
{
    public static bool IsOffered(this OrderType type) => type <= OrderType.StopLimit;

    public static bool IsOffered(this TimeInForce timeInForce) => timeInForce <= TimeInForce.AtTheOpening;

    public static bool HasLimit(this OrderType type) => type is OrderType.Limit or OrderType.StopLimit;

    public static bool HasStop(this OrderType type) => type is OrderType.Stop or OrderType.StopLimit;

    public static bool CanRest(this TimeInForce timeInForce) =>
        timeInForce is not (TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill);
}
