using Venue.Engine.Values;

namespace Venue.Engine.Orders;

internal enum RequestKind : byte
{
    New,
    Cancel,
    Replace,
}

/// <summary>A trader's request, not yet checked. Optional terms that a replace leaves out stay as they were.</summary>
internal record struct OrderRequest
{
    public RequestKind Kind { get; set; }

    public required string ClOrdId { get; set; }

    public string? OrigClOrdId { get; set; }

    /// <summary>Names the order to change where OrigClOrdId does not; otherwise 0.</summary>
    public long OrderId { get; set; }

    public required string Symbol { get; set; }

    /// <summary>With a product's symbol, picks its contract: YYYYMM, or YYYYMMDD for a Daily future.</summary>
    public string? Maturity { get; set; }

    public InstrumentDetails? Details { get; set; }

    public readonly InstrumentName Instrument => new(Symbol, Maturity, Details);

    public string? Account { get; set; }

    public Side Side { get; set; }

    public ShortSale ShortSale { get; set; }

    public OrderType Type { get; set; }

    public TimeInForce? TimeInForce { get; set; }

    public decimal Quantity { get; set; }

    /// <summary>Set on a replace that gives no quantity.</summary>
    public bool KeepsQuantity { get; set; }

    /// <summary>Set on a cancel or replace that names no side, and so has the order's.</summary>
    public bool KeepsSide { get; set; }

    public Price? Price { get; set; }

    public Price? StopPrice { get; set; }

    /// <summary>The most that an iceberg shows at once; 0 shows everything.</summary>
    public decimal MaxFloor { get; set; }

    public decimal MinQuantity { get; set; }

    public bool AllOrNone { get; set; }

    public bool? PostOnly { get; set; }

    public Instant? EffectiveTime { get; set; }

    public Instant? ExpireTime { get; set; }

    public LocalDate? ExpireDate { get; set; }

    public string? SelfTradeId { get; set; }

    public SelfTradeRule SelfTradeRule { get; set; }

    public ClientFields Fields { get; set; }

    public AsSent? Sent { get; set; }

    public bool PossResend { get; set; }

    /// <summary>
    /// Set when the gateway could not read the request, so that its reject is journaled like any other.
    /// </summary>
    public Rejection? Fault { get; set; }

    /// <summary>Zero for a type that has no limit. One that no book offers keeps what it was given.</summary>
    public readonly Price LimitPrice => Type.HasLimit() || !Type.IsOffered() ? Price.GetValueOrDefault() : default;

    public readonly Price TriggerPrice => Type.HasStop() || !Type.IsOffered() ? StopPrice.GetValueOrDefault() : default;

    /// <summary>The terms of an order as they stand, in lots.</summary>
    public static OrderRequest For(in Order order) => new()
    {
        ClOrdId = order.ClOrdId.ToString(),
        Symbol = order.Book.Symbol,
        Side = order.Side,
        Type = order.Type,
        TimeInForce = order.TimeInForce,
        Quantity = order.Quantity,
        Price = order.HasPrice ? order.Price : null,
        StopPrice = order.HasStopPrice ? order.StopPrice : null,
        MaxFloor = order.MaxFloor,
        MinQuantity = Math.Min(order.Extras?.MinQuantity ?? 0, order.Quantity),
        AllOrNone = order.Extras?.MinQuantity == OrderExtras.Whole,
        PostOnly = order.IsPostOnly,
        ExpireTime = order.ExpiresAt == 0 ? null : Instant.FromUnixTimeMilliseconds(order.ExpiresAt),
    };
}
