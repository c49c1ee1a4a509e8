namespace Venue.Benchmarks.Suites;

/// <summary>
/// One read that waits for another, in as much memory as a day's orders take. It bounds the core's speed.
/// </summary>
public class MemoryBenchmarks
{
    private const int Reads = 1_000_000;

    private readonly int[] _next = new int[32 << 20];
    private int _at;

    /// <summary>Makes one cycle through every element, by Sattolo's shuffle.</summary>
    [GlobalSetup]
    public void Shuffle()
    {
        var chance = new Random(1);
        for (var i = 1; i < _next.Length; i++)
        {
            var earlier = chance.Next(i);
            (_next[i], _next[earlier]) = (_next[earlier], i);
        }
    }

    [Benchmark(OperationsPerInvoke = Reads)]
    public int DependentRead()
    {
        for (var i = 0; i < Reads; i++)
            _at = _next[_at];
        return _at;
    }
}
