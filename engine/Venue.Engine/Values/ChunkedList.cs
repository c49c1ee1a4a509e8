using System.Numerics;

namespace Venue.Engine.Values;

/// <summary>
/// A list that grows a chunk at a time, so that items never move and growth never copies them. The first chunks double
/// from one item, since most of a large venue's books see few orders.
/// </summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 10;
    private const int ChunkSize = 1 << Shift;

    private readonly List<T[]> _chunks = [];
    private int _capacity;

    public int Count { get; private set; }

    public ref T this[int index] =>
        ref index >= ChunkSize ? ref _chunks[(index >> Shift) + Shift][index & (ChunkSize - 1)] : ref Early(index);

    public int Add(in T item)
    {
        if (Count == _capacity)
        {
            _chunks.Add(new T[Math.Clamp(_capacity, 1, ChunkSize)]);
            _capacity += _chunks[^1].Length;
        }

        this[Count] = item;
        return Count++;
    }

    /// <summary>Drops the later items. Their chunks stay, to serve the next day without allocating.</summary>
    public void Truncate(int count)
    {
        while (Count > count)
            this[--Count] = default;
    }

    /// <summary>Lets go of the chunks that hold nothing.</summary>
    public void TrimExcess()
    {
        while (_chunks is [.., var last] && _capacity - last.Length >= Count)
        {
            _capacity -= last.Length;
            _chunks.RemoveAt(_chunks.Count - 1);
        }
    }

    private ref T Early(int index)
    {
        var chunk = _chunks[32 - BitOperations.LeadingZeroCount((uint)index)];
        return ref chunk[index & (chunk.Length - 1)];
    }
}
