namespace Venue.Engine.Values;

/// <summary>A list that grows a chunk at a time, so that items never move and growth never copies them.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    private const int Shift = 10;
    private const int ChunkSize = 1 << Shift;

    private readonly List<T[]> _chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index >> Shift][index & (ChunkSize - 1)];

    public int Add(in T item)
    {
        if (Count == _chunks.Count * ChunkSize)
            _chunks.Add(new T[ChunkSize]);

        this[Count] = item;
        return Count++;
    }

    /// <summary>Drops the later items. Their chunks stay, to serve the next day without allocating.</summary>
    public void Truncate(int count)
    {
        while (Count > count)
            this[--Count] = default;
    }
}
