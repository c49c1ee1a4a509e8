using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>Where an order waits, or last waited. The snapshot stores these by number.</summary>
internal enum Place : byte
{
    Book,
    Stops,

    /// <summary>An order at the opening that came while its book was open.</summary>
    NextOpening,

    /// <summary>A script answers it, and nothing can trade with it.</summary>
    Script,
}

[Flags]
internal enum OrderMarks : byte
{
    None = 0,

    /// <summary>Its ClOrdID is still taken. An ended order that outlives its day gives it up.</summary>
    HoldsName = 1,

    /// <summary>Its client gave a spread's legs the other way round, and knows it by the other side and sign.</summary>
    Reversed = 2,
    SpecialTerms = 4,
}

/// <summary>What queueing and matching need of an order. It fills one cache line and holds no references.</summary>
internal struct OrderState
{
    public long Id;
    public Price Price;
    public Lots Quantity;
    public Lots Filled;
    public Lots Shown;
    public OrderSlot Ahead;
    public OrderSlot Behind;
    public ClOrdIdKey Name;

    /// <summary>Counts the times it joined a queue, so that a feed can tell when it lost its place.</summary>
    public int Turn;
    public Side Side;
    public OrderType Type;
    public TimeInForce TimeInForce;
    public OrderStatus Status;
    public OrderStatus? Overlay;
    public Place Place;
    public OrderMarks Marks;

    public readonly bool IsLive => Status is OrderStatus.New or OrderStatus.PartiallyFilled;

    public readonly Lots Leaves => IsLive ? Quantity - Filled : 0;
}
