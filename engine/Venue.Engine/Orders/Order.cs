using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// An order's state. It lives in a slot of <see cref="OrderKeeper"/> and is only ever used by reference.
/// </summary>
internal struct Order
{
    /// <summary>The sum of price × lots over its fills.</summary>
    public Int128 FilledValue;
    public long Id;
    public Trader Trader;
    public Book Book;
    public string? Account;
    public string? SelfTradeId;
    public OrderExtras? Extras;
    public Price Price;
    public Price StopPrice;

    /// <summary>For GTD, in Unix milliseconds.</summary>
    public long ExpiresAt;

    /// <summary>The date that a GTD order named; the default if it named a time.</summary>
    public LocalDate ExpireDate;

    /// <summary>The queue it waits in, with its neighbours' slots there; null while it waits in none.</summary>
    public PriceLevel? Level;
    public int Ahead;
    public int Behind;

    /// <summary>Counts the times it joined a queue, so that a feed can tell when it lost its place.</summary>
    public int Turn;

    /// <summary>In lots, which are steps of its product's quantity, as are the three that follow.</summary>
    public long Quantity;
    public long Filled;
    public long Shown;
    public long MaxFloor;
    public ClOrdIdKey Name;
    public Side Side;
    public OrderType Type;
    public TimeInForce TimeInForce;
    public SelfTradeRule SelfTradeRule;
    public OrderStatus Status;
    public ShortSale ShortSale;
    public bool IsPostOnly;

    /// <summary>Its client gave a spread's legs the other way round, and knows it by the other side and sign.</summary>
    public bool IsReversed;

    /// <summary>It waits outside the book: a stop for its trade, an order at the opening for the next call.</summary>
    public bool AwaitsTrigger;

    /// <summary>Whether its ClOrdID is still taken. An ended order that outlives its day gives it up.</summary>
    public bool HoldsName;

    /// <summary>A script answers it, and it waits where nothing can trade with it.</summary>
    public bool IsScripted;

    /// <summary>New stands for none, since one more byte would make every order 16 longer.</summary>
    private OrderStatus _overlay;

    /// <summary>What a script has its reports show in place of the status, such as a pending cancel.</summary>
    public OrderStatus? Overlay
    {
        readonly get => _overlay == OrderStatus.New ? null : _overlay;
        set => _overlay = value ?? OrderStatus.New;
    }

    public readonly OrderStatus ReportedStatus => Overlay ?? Status;

    public readonly bool HasPrice => Type.HasLimit() || (!Type.IsOffered() && Price != Price.Zero);

    public readonly bool HasStopPrice => Type.HasStop() || (!Type.IsOffered() && StopPrice != Price.Zero);

    /// <summary>Whether a script may give a filled order more to work.</summary>
    public readonly bool MayReopen =>
        IsScripted && Status == OrderStatus.Filled && HoldsName && Book.IsListed && !Trader.Firm.IsKilled;

    public readonly ReadOnlySpan<char> ClOrdId => Trader.ClOrdIds[Name];

    public readonly ClientFields Fields => Extras?.Fields ?? default;

    /// <summary>What it must be able to trade at once, if it is to trade at all.</summary>
    public readonly long LeastFill => TimeInForce == TimeInForce.FillOrKill ? Leaves
        : Filled == 0 && Extras is { } extras ? Math.Min(extras.MinQuantity, Leaves)
        : 0;

    public readonly bool IsLive => Status is OrderStatus.New or OrderStatus.PartiallyFilled;

    public readonly long Leaves => IsLive ? Quantity - Filled : 0;

    public readonly Price AveragePrice => Price.Average(FilledValue, Filled);

    public readonly long NextSlice => MaxFloor == 0 ? Leaves : Math.Min(MaxFloor, Leaves);

    /// <summary>Adds working lots to its firm's exposure in each of its contracts, or takes them off.</summary>
    public readonly void Expose(long lots)
    {
        if (Trader.Firm.Exposure is not { } exposure)
            return;

        exposure.Work(Book.Front, Book.SideIn(Book.Front, Side), lots);
        if (Book.Back is { } back)
            exposure.Work(back, Book.SideIn(back, Side), lots);
    }

    public readonly bool MustNotTradeWith(in Order other) =>
        SelfTradeId is not null && SelfTradeId == other.SelfTradeId && Trader.Firm == other.Trader.Firm;
}
