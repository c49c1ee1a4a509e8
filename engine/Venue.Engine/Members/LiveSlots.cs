using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>
/// The slots of a trader's live orders, among some that have ended. Ending an order leaves the list alone, which saves
/// a wait for memory, and the ended ones are dropped together.
/// </summary>
internal sealed class LiveSlots
{
    private readonly List<OrderSlot> _slots = [];

    public int Count => _slots.Count;

    public IEnumerable<OrderSlot> Within(SlotSet live) => _slots.Where(live.Contains);

    public void Add(OrderSlot slot) => _slots.Add(slot);

    public void Remove(OrderSlot slot) => _slots.Remove(slot);

    public void DropEnded(SlotSet live)
    {
        var kept = 0;
        for (var i = 0; i < _slots.Count; i++)
        {
            if (live.Contains(_slots[i]))
                _slots[kept++] = _slots[i];
        }

        _slots.RemoveRange(kept, _slots.Count - kept);
    }
}
