using System.Numerics;

namespace Venue.Engine.Values;

/// <summary>
/// The free places of a store, which are taken again lowest first. A day's orders then lie in memory as they arrived,
/// whatever the order in which the last day's were freed, and the processor fetches each place before it is needed.
/// </summary>
internal sealed class FreeList
{
    private const int WordBits = 6;

    private readonly List<ulong> _words = [];

    /// <summary>No earlier word has a free place.</summary>
    private int _firstWord;

    public int Count { get; private set; }

    public void Add(int place)
    {
        Count++;
        var word = place >> WordBits;
        while (_words.Count <= word)
            _words.Add(0);
        _words[word] |= 1UL << place;
        _firstWord = Math.Min(_firstWord, word);
    }

    public bool TryTake(out int place)
    {
        for (; _firstWord < _words.Count; _firstWord++)
        {
            if (_words[_firstWord] is not 0 and var free)
            {
                place = (_firstWord << WordBits) + BitOperations.TrailingZeroCount(free);
                _words[_firstWord] = free & (free - 1);
                Count--;
                return true;
            }
        }

        place = default;
        return false;
    }
}
