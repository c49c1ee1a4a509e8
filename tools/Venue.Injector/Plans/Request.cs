using QuickFix.Fields;

namespace Venue.Injector.Plans;

internal enum LoadRequestKind : byte
{
    New,
    Cancel,
    Replace,
}

/// <summary>One request. Each session numbers its requests from 0, and a ClOrdID ends in that number.</summary>
internal readonly record struct Request(int Session, string Symbol, char Side, decimal Quantity, decimal? Price)
{
    public LoadRequestKind Kind { get; init; }

    /// <summary>The number of the request that a cancel or replace refers to.</summary>
    public long Original { get; init; }

    public char Type { get; init; } = OrdType.LIMIT;

    public char Lifetime { get; init; } = TimeInForce.DAY;

    public RecordedFields? Recorded { get; init; }
}

/// <summary>
/// A request and its due time, in nanoseconds from the start. With no time it is due when it can be sent.
/// </summary>
internal readonly record struct DueRequest(long? Due, Request Request);
