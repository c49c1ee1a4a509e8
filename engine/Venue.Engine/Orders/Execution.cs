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
}

/// <summary>Something that happened to an order.</summary>
internal readonly record struct Execution(long Id, ExecutionKind Kind)
{
    public ClOrdIdKey? OrigClOrdId { get; init; }

    public string? Text { get; init; }

    public long TradeId { get; init; }

    public LocalDate TradeDate { get; init; }

    public Price LastPrice { get; init; }

    public long LastQuantity { get; init; }

    /// <summary>The fill that a correction or bust refers to.</summary>
    public long RefId { get; init; }

    /// <summary>The side that took liquidity; none in an opening match.</summary>
    public Side? Aggressor { get; init; }

    /// <summary>Set when this reports one leg of a spread.</summary>
    public Contract? Leg { get; init; }

    /// <summary>The average of clearing prices, where those are not what the order traded at.</summary>
    public Price? ClearedAverage { get; init; }
}
