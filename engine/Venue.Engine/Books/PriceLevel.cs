using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>The queue of orders at one price, linked through their slots.</summary>
internal sealed class PriceLevel
{
    public Price Price { get; set; }

    public OrderSlot First { get; private set; }

    public OrderSlot Last { get; private set; }

    public int Orders { get; private set; }

    /// <summary>The lots that the market sees.</summary>
    public Int128 Shown { get; private set; }

    /// <summary>The lots that can trade, icebergs' hidden ones included.</summary>
    public Int128 Total { get; private set; }

    public void Append(OrderStates orders, OrderSlot slot, ref OrderState order)
    {
        order.Turn++;
        order.Ahead = Last;
        order.Behind = OrderSlot.None;
        if (Last.IsNone)
            First = slot;
        else
            orders[Last].Behind = slot;

        Last = slot;
        Orders++;
        Total += order.Leaves;
    }

    public void Remove(OrderStates orders, in OrderState order)
    {
        if (order.Ahead.IsNone)
            First = order.Behind;
        else
            orders[order.Ahead].Behind = order.Behind;

        if (order.Behind.IsNone)
            Last = order.Ahead;
        else
            orders[order.Behind].Ahead = order.Ahead;

        Orders--;
        Total -= order.Leaves;
    }

    /// <summary>One of its orders has this much more to work.</summary>
    public void Grow(Lots change) => Total += change;

    public void Show(ref OrderState order, Lots shown)
    {
        Shown += shown - order.Shown;
        order.Shown = shown;
    }
}
