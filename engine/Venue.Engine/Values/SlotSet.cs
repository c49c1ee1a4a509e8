namespace Venue.Engine.Values;

/// <summary>One bit for each order slot, so that a million of them stay in the processor's cache.</summary>
internal sealed class SlotSet
{
    private const int WordBits = 6;

    private ulong[] _words = [];

    public bool Contains(OrderSlot slot) => (_words[slot.Index >> WordBits] & (1UL << slot.Index)) != 0;

    public void Add(OrderSlot slot)
    {
        var word = slot.Index >> WordBits;
        if (word >= _words.Length)
            Array.Resize(ref _words, 2 * (word + 1));
        _words[word] |= 1UL << slot.Index;
    }

    public void Remove(OrderSlot slot) => _words[slot.Index >> WordBits] &= ~(1UL << slot.Index);
}
