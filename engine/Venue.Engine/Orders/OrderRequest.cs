using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

internal enum RequestKind : byte
{
    New,
    Cancel,
    Replace,
}

/// <summary>What few requests have, other than terms.</summary>
internal readonly record struct RequestExtras(
    long OrderId, string? Maturity, InstrumentDetails? Details, AsSent? Sent, Rejection? Fault);

/// <summary>A trader's request, not yet checked. Optional terms that a replace leaves out stay as they were.</summary>
internal record struct OrderRequest
{
    private int _hash;
    private int _origHash;

    public RequestKind Kind { get; set; }

    public required string ClOrdId
    {
        get;
        set => (field, _hash) = (HashedId)value;
    }

    public string? OrigClOrdId
    {
        get;
        set => (field, _origHash) = value is null ? default : (HashedId)value;
    }

    public required string Symbol { get; set; }

    public string? Account { get; set; }

    public Side Side { get; set; }

    public OrderType Type { get; set; }

    public TimeInForce? TimeInForce { get; set; }

    public decimal Quantity { get; set; }

    public Price? Price { get; set; }

    /// <summary>Set on a replace that gives no quantity.</summary>
    public bool KeepsQuantity { get; set; }

    /// <summary>Set on a cancel or replace that names no side, and so has the order's.</summary>
    public bool KeepsSide { get; set; }

    /// <summary>Set on a replace that gives no type.</summary>
    public bool KeepsType { get; set; }

    public bool PossResend { get; set; }

    /// <summary>
    /// Set if it may name its order loosely, and if the house is to take an order that no book would.
    /// </summary>
    public bool IsTolerant { get; set; }

    public ClientFields Fields { get; set; }

    public Rare<SpecialTerms> Special { get; set; }

    public Rare<RequestExtras> Extras { get; set; }

    /// <summary>Names the order to change where OrigClOrdId does not; otherwise 0.</summary>
    public long OrderId
    {
        readonly get => Extras.Value.OrderId;
        set => Extras = Extras.With(Extras.Value with { OrderId = value });
    }

    /// <summary>With a product's symbol, picks its contract: YYYYMM, or YYYYMMDD for a Daily future.</summary>
    public string? Maturity
    {
        readonly get => Extras.Value.Maturity;
        set => Extras = Extras.With(Extras.Value with { Maturity = value });
    }

    public InstrumentDetails? Details
    {
        readonly get => Extras.Value.Details;
        set => Extras = Extras.With(Extras.Value with { Details = value });
    }

    public AsSent? Sent
    {
        readonly get => Extras.Value.Sent;
        set => Extras = Extras.With(Extras.Value with { Sent = value });
    }

    /// <summary>Set when the gateway could not read the request, so that its reject is journaled too.</summary>
    public Rejection? Fault
    {
        readonly get => Extras.Value.Fault;
        set => Extras = Extras.With(Extras.Value with { Fault = value });
    }

    public readonly HashedId Id => new(ClOrdId, _hash);

    public readonly HashedId? OrigId => OrigClOrdId is null ? (HashedId?)null : new HashedId(OrigClOrdId, _origHash);

    public readonly InstrumentName Instrument => new(Symbol, Maturity, Details);
}
