using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>The queue of orders at one price, linked through their slots.</summary>
internal sealed class PriceLevel
{
    public Price Price;
    public int First = OrderSlot.None;
    public int Last = OrderSlot.None;
    public int Orders;

    /// <summary>The lots that the market sees.</summary>
    public Int128 Shown;

    /// <summary>The lots that can trade, icebergs' hidden ones included.</summary>
    public Int128 Total;
}
