using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>Whose an order is, its book, and the queue that it waits in, if any.</summary>
internal record struct OrderHome(Trader Trader, Book Book, PriceLevel? Level);

/// <summary>What an order carries that a bare limit order does not.</summary>
/// <param name="Fields">What goes back to the client on every report.</param>
/// <param name="Symbol">What its client calls the instrument, where that is not the book's symbol.</param>
internal readonly record struct OrderExtras(
    string? Account, ClientFields Fields, string? Symbol, Rare<SpecialTerms> Special)
{
    public bool IsEmpty => Account is null && Fields.Bytes is null && Symbol is null && !Special.IsSet;
}

/// <summary>
/// One order, as a view of its parts in the <see cref="OrderStore"/>. Every copy sees the same order.
/// </summary>
internal readonly ref struct Order(OrderStore store, OrderSlot slot, ref OrderState state, ref OrderHome home)
{
    public readonly ref OrderState State = ref state;
    public readonly ref OrderHome Home = ref home;

    public OrderStore Store { get; } = store;

    public OrderSlot Slot { get; } = slot;

    /// <summary>0 in a free slot.</summary>
    public long Id => State.Id;

    public Trader Trader => Home.Trader;

    public Book Book => Home.Book;

    public PriceLevel? Level => Home.Level;

    public OrderSlot Behind => State.Behind;

    public Side Side => State.Side;

    public ref OrderType Type => ref State.Type;

    public ref TimeInForce TimeInForce => ref State.TimeInForce;

    public ref OrderStatus Status => ref State.Status;

    /// <summary>What its reports show in place of the status, such as a pending cancel.</summary>
    public ref OrderStatus? Overlay => ref State.Overlay;

    public ref Place Place => ref State.Place;

    public ref Price Price => ref State.Price;

    public ref Lots Quantity => ref State.Quantity;

    public ref Lots Filled => ref State.Filled;

    public Lots Shown => State.Shown;

    public Lots Leaves => State.Leaves;

    public bool IsLive => State.IsLive;

    public bool HoldsName => (State.Marks & OrderMarks.HoldsName) != 0;

    public bool IsReversed => (State.Marks & OrderMarks.Reversed) != 0;

    public bool IsSpecial => (State.Marks & OrderMarks.SpecialTerms) != 0;

    /// <summary>The sum of price × lots over its fills.</summary>
    public ref Int128 FilledValue => ref Store.FilledValues[Slot];

    public ref readonly OrderExtras Extras => ref Store.Extras.Peek(Slot);

    public ref readonly SpecialTerms Special => ref Extras.Special.Value;

    public string? Account => Extras.Account;

    public ClientFields Fields => Extras.Fields;

    public string ClOrdId => Trader.ClOrdIds.TextOf(State.Name);

    public OrderStatus ReportedStatus => Overlay ?? Status;

    public Price StopPrice => Special.StopPrice.GetValueOrDefault();

    public bool HasPrice => Type.HasLimit() || (!Type.IsOffered() && Price != Price.Zero);

    public bool HasStopPrice => Type.HasStop() || (!Type.IsOffered() && StopPrice != Price.Zero);

    /// <summary>For GTD, in Unix milliseconds.</summary>
    public long ExpiresAt => Special.ExpireTime?.ToUnixTimeMilliseconds() ?? 0;

    public string? SelfTradeId => IsSpecial ? Special.SelfTradeId : null;

    public Lots MaxFloor => IsSpecial ? Book.Product.LotsOf(Special.MaxFloor).GetValueOrDefault() : 0;

    public Lots Minimum => IsSpecial ? Special.MinimumIn(Book.Product) : 0;

    /// <summary>What it must be able to trade at once, if it is to trade at all.</summary>
    public Lots LeastFill => TimeInForce == TimeInForce.FillOrKill ? Leaves
        : Filled == 0 ? Lots.Min(Minimum, Leaves)
        : 0;

    public Lots NextSlice => MaxFloor == 0 ? Leaves : Lots.Min(MaxFloor, Leaves);

    public Price AveragePrice => Filled == 0 ? Price.Zero : Price.Average(FilledValue, Filled.Count);

    public bool HasClOrdId(string clOrdId) => Trader.ClOrdIds.Is(State.Name, clOrdId);

    public bool MustNotTradeWith(in Order other) =>
        SelfTradeId is { } id && id == other.SelfTradeId && Trader.Firm == other.Trader.Firm;

    public void Set(in OrderExtras extras)
    {
        if (extras.IsEmpty)
            Store.Extras.Clear(Slot);
        else
            Store.Extras[Slot] = extras;

        State.Marks &= ~OrderMarks.SpecialTerms;
        if (extras.Special.IsSet)
            State.Marks |= OrderMarks.SpecialTerms;
    }

    public void Set(in SpecialTerms terms) => Set(Extras with { Special = Extras.Special.With(terms) });
}
