using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Venue.Benchmarks.Wire;

switch (args)
{
    case ["wire", .. var parts]:
        await WireBenchmark.RunAsync([.. parts]);
        break;
    case ["cluster", var servers]:
        await ClusterBenchmark.RunAsync(servers.Split(','));
        break;
    case [StockAcceptor.Command, var port, var folder]:
        StockAcceptor.Run(int.Parse(port), folder);
        break;
    default:
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(2).WithIterationCount(5);
        var config = DefaultConfig.Instance.AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .WithArtifactsPath("artifacts/benchmarks");
        BenchmarkSwitcher.FromAssembly(typeof(WireBenchmark).Assembly).Run(args, config);
        break;
}
