using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>
/// The price levels of one side, in order. They lie in short sorted runs with the best at the very end, so work near
/// the touch moves almost nothing, and a level far from it costs two binary searches however sparse the prices are.
/// </summary>
internal sealed class PriceLadder(bool highestFirst)
{
    private const int RunLength = 64;

    /// <summary>Fewer runs than this stay in the processor's cache unasked.</summary>
    private const int DeepFrom = 64;

    private readonly List<Run> _runs = [];

    /// <summary>The lowest rank that each run may hold, kept apart so that a search touches one run only.</summary>
    private readonly List<long> _floors = [];
    private readonly Stack<Run> _spareRuns = new();
    private readonly Stack<PriceLevel> _spareLevels = new();

    public PriceLevel? Best { get; private set; }

    public bool IsDeep => _runs.Count >= DeepFrom;

    /// <summary>The level at this price, added if there is none.</summary>
    public PriceLevel LevelAt(Price price)
    {
        if (Best?.Price == price)
            return Best;

        if (_runs.Count == 0)
            AddRun(0, floor: long.MinValue);

        var rank = Rank(price);
        var runIndex = RunOf(rank);
        var index = _runs[runIndex].Search(rank);
        if (index >= 0)
            return _runs[runIndex].Levels[index];

        if (_runs[runIndex].Count == RunLength)
        {
            Split(runIndex);
            return LevelAt(price);
        }

        var level = _spareLevels.TryPop(out var spare) ? spare : new PriceLevel();
        level.Price = price;
        _runs[runIndex].Insert(~index, rank, level);
        Best = _runs[^1].Last;
        return level;
    }

    public void Remove(PriceLevel emptyLevel)
    {
        var rank = Rank(emptyLevel.Price);
        var runIndex = RunOf(rank);
        var run = _runs[runIndex];
        run.RemoveAt(run.Search(rank));
        _spareLevels.Push(emptyLevel);
        if (run.Count == 0)
        {
            _runs.RemoveAt(runIndex);
            _floors.RemoveAt(runIndex);
            _spareRuns.Push(run);
        }

        Best = _runs.Count == 0 ? null : _runs[^1].Last;
    }

    /// <summary>Asks for the run that a level at this price is in, or would join.</summary>
    public void PrefetchRun(Price price) =>
        Prefetch.Object(_runs[RunOf(Rank(price))], 2 * RunLength * sizeof(long));

    /// <summary>Best first. The ladder must not change meanwhile.</summary>
    public Enumerator GetEnumerator() => new(this);

    private long Rank(Price price) => highestFirst ? price.Units : -price.Units;

    /// <summary>The last run whose floor is at or below the rank. The first run has no floor.</summary>
    private int RunOf(long rank)
    {
        if (_floors[^1] <= rank)
            return _floors.Count - 1;

        return CountUpTo(CollectionsMarshal.AsSpan(_floors)[1..], rank);
    }

    /// <summary>A binary search with no branch to mispredict.</summary>
    private static int CountUpTo(ReadOnlySpan<long> sorted, long rank)
    {
        if (sorted.IsEmpty)
            return 0;

        var start = 0;
        for (var length = sorted.Length; length > 1; length -= length >> 1)
            start += (length >> 1) & -Unsafe.BitCast<bool, byte>(sorted[start + (length >> 1)] <= rank);
        return start + (sorted[start] <= rank ? 1 : 0);
    }

    private void Split(int runIndex)
    {
        const int Half = RunLength / 2;
        var lower = _runs[runIndex];
        var upper = AddRun(runIndex + 1, floor: lower.Ranks[Half]);
        lower.Ranks[Half..].CopyTo(upper.Ranks);
        lower.Levels[Half..].CopyTo(upper.Levels);
        lower.Count = upper.Count = Half;
    }

    private Run AddRun(int runIndex, long floor)
    {
        var run = _spareRuns.TryPop(out var spare) ? spare : new Run();
        _runs.Insert(runIndex, run);
        _floors.Insert(runIndex, floor);
        return run;
    }

    public struct Enumerator(PriceLadder ladder)
    {
        private int _run = ladder._runs.Count;
        private int _index;

        public readonly PriceLevel Current => ladder._runs[_run].Levels[_index];

        public bool MoveNext()
        {
            if (--_index >= 0)
                return true;
            if (--_run < 0)
                return false;

            _index = ladder._runs[_run].Count - 1;
            return true;
        }
    }

    [InlineArray(RunLength)]
    private struct Inline<T>
    {
        private T _first;
    }

    private sealed class Run
    {
        public int Count;
        private Inline<long> _ranks;
        private Inline<PriceLevel> _levels;

        public Span<long> Ranks => _ranks;

        public Span<PriceLevel> Levels => _levels;

        public PriceLevel Last => _levels[Count - 1];

        /// <summary>The rank's index, or the complement of the index that it would take.</summary>
        public int Search(long rank)
        {
            var upTo = CountUpTo(Ranks[..Count], rank);
            return upTo > 0 && _ranks[upTo - 1] == rank ? upTo - 1 : ~upTo;
        }

        public void Insert(int index, long rank, PriceLevel level)
        {
            Ranks[index..Count].CopyTo(Ranks[(index + 1)..]);
            Levels[index..Count].CopyTo(Levels[(index + 1)..]);
            _ranks[index] = rank;
            _levels[index] = level;
            Count++;
        }

        public void RemoveAt(int index)
        {
            Ranks[(index + 1)..Count].CopyTo(Ranks[index..]);
            Levels[(index + 1)..Count].CopyTo(Levels[index..]);
            Count--;
        }
    }
}
