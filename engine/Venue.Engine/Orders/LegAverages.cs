using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>
/// Each order's average price in each contract, for orders that do not trade in that contract's own price.
/// </summary>
internal sealed class LegAverages
{
    public Dictionary<(OrderSlot Slot, bool IsBack), (long Lots, Int128 Value)> Sums { get; } = [];

    /// <summary>Negative lots take a fill back out.</summary>
    public void Add(OrderSlot slot, bool isBack, Price price, long lots)
    {
        var (sumOfLots, value) = Sums.GetValueOrDefault((slot, isBack));
        Sums[(slot, isBack)] = (sumOfLots + lots, value + price.Times(lots));
    }

    public Price? Of(OrderSlot slot, bool isBack) =>
        Sums.TryGetValue((slot, isBack), out var sum) && sum.Lots != 0 ? Price.Average(sum.Value, sum.Lots) : null;

    public void Forget(OrderSlot slot)
    {
        Sums.Remove((slot, false));
        Sums.Remove((slot, true));
    }
}
