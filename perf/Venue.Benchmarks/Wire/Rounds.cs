using Venue.Injector.Plans;
using Venue.Injector.Scores;

namespace Venue.Benchmarks.Wire;

/// <summary>Runs plans in turns, so that a slow spell of the machine falls on all alike, and gives medians.</summary>
internal static class Rounds
{
    private const int WarmUpOrders = 200_000;

    public static async Task<Server> WarmAsync(Server server, int orders = WarmUpOrders)
    {
        await Server.RunAsync(server.Crossing with { Orders = orders });
        return server;
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public static async Task<List<LoadResult>[]> InTurnsAsync(int rounds, params LoadPlan[] plans)
    {
        var results = plans.Select(_ => new List<LoadResult>()).ToArray();
        for (var turn = 0; turn < rounds * plans.Length; turn++)
            results[turn % plans.Length].Add(await Server.RunAsync(plans[turn % plans.Length]));
        return results;
    }

    public static double Rate(List<LoadResult> results) => Median(results.Select(result => result.AnswerRate));

    public static double Micros(List<LoadResult> results, Func<Percentiles, double> percentile) =>
        Median(results.Select(result => percentile(result.Latency!)));
}
