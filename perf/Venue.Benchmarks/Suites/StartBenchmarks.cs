using Venue.Testing;

namespace Venue.Benchmarks.Suites;

/// <summary>What a test pays for a venue of its own, after the process's first.</summary>
public class StartBenchmarks
{
    private readonly string _configuration = "any_symbol = true";
    private TestVenue _running = null!;

    [GlobalSetup]
    public async Task StartFirst() => _running = await TestVenue.StartAsync(_configuration);

    [GlobalCleanup]
    public async Task StopFirst() => await _running.DisposeAsync();

    [Benchmark]
    public async Task StartAndDispose() => await (await TestVenue.StartAsync(_configuration)).DisposeAsync();

    [Benchmark]
    public Task Reset() => _running.ResetAsync();
}
