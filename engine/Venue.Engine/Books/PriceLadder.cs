using System.Runtime.InteropServices;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

/// <summary>
/// The price levels of one side, in order. They lie in short sorted runs with the best at the very end, so work near
/// the touch moves almost nothing, and a level far from it costs two binary searches however sparse the prices are.
/// </summary>
internal sealed class PriceLadder(bool highestFirst)
{
    private const int RunLength = 128;

    private readonly List<Run> _runs = [];

    /// <summary>The lowest rank that each run may hold, kept apart so that a search touches one run only.</summary>
    private readonly List<long> _floors = [];
    private readonly Stack<Run> _spareRuns = new();
    private readonly Stack<PriceLevel> _spareLevels = new();

    public PriceLevel? Best { get; private set; }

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

    /// <summary>Best first. The ladder must not change meanwhile.</summary>
    public Enumerator GetEnumerator() => new(this);

    private long Rank(Price price) => highestFirst ? price.Units : -price.Units;

    /// <summary>The last run whose floor is at or below the rank. The first run has no floor.</summary>
    private int RunOf(long rank)
    {
        if (_floors[^1] <= rank)
            return _floors.Count - 1;

        var index = CollectionsMarshal.AsSpan(_floors)[1..].BinarySearch(rank);
        return index >= 0 ? index + 1 : ~index;
    }

    private void Split(int runIndex)
    {
        const int Half = RunLength / 2;
        var lower = _runs[runIndex];
        var upper = AddRun(runIndex + 1, floor: lower.Ranks[Half]);
        Array.Copy(lower.Ranks, Half, upper.Ranks, 0, Half);
        Array.Copy(lower.Levels, Half, upper.Levels, 0, Half);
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

    private sealed class Run
    {
        public readonly long[] Ranks = new long[RunLength];
        public readonly PriceLevel[] Levels = new PriceLevel[RunLength];
        public int Count;

        public PriceLevel Last => Levels[Count - 1];

        public int Search(long rank) => Ranks.AsSpan(0, Count).BinarySearch(rank);

        public void Insert(int index, long rank, PriceLevel level)
        {
            Array.Copy(Ranks, index, Ranks, index + 1, Count - index);
            Array.Copy(Levels, index, Levels, index + 1, Count - index);
            Ranks[index] = rank;
            Levels[index] = level;
            Count++;
        }

        public void RemoveAt(int index)
        {
            Count--;
            Array.Copy(Ranks, index + 1, Ranks, index, Count - index);
            Array.Copy(Levels, index + 1, Levels, index, Count - index);
        }
    }
}
