using System.Diagnostics;
using System.Net;
using System.Reflection;
using Serilog;
using Serilog.Core;
using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Gateway;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Clocks;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Storage;

namespace Venue.Hosting.Startup;

/// <summary>
/// .NET optimises code only once it has run for a while, which a client's first orders would pay for. So a starting
/// venue trades with itself first, on a scratch venue in memory that shares nothing with it but the code.
/// </summary>
internal sealed class WarmUp : IAsyncDisposable
{
    /// <summary>Leaves time to be ready within two seconds. The warm-up goes on while the HTTP server starts.</summary>
    private const int BeforePortsMillis = 1600;
    private const int MostMillis = 1800;

    /// <summary>Bounds its memory, however fast the machine is.</summary>
    private const int MostOrders = 60_000;

    private static readonly CatalogueSource OnlyItsProduct = new("warm-up", $"products = [\"{WarmUpFlow.Symbol}\"]");

    private readonly CancellationTokenSource _ending = new();
    private readonly long _portsOpenAt;
    private readonly Task _trading;

    /// <summary>Starts beside the rest of the start, with what is left of the time since the launch.</summary>
    public WarmUp(VenueSettings settings, ILogger log)
    {
        _portsOpenAt = settings.LaunchedAt + BeforePortsMillis ?? 0;
        var end = settings.LaunchedAt + MostMillis ?? 0;
        _trading = Environment.TickCount64 >= end || IsDebugBuild ? Task.CompletedTask : Task.Run(async () =>
        {
            try
            {
                log.Debug("Warmed up with {Trades} trades", await RunAsync(settings.Gateway.IsLowLatency, GoesOn));
            }
            catch (Exception error) when (error is IOException or ClientException or RefusedException)
            {
                log.Warning("The warm-up failed, so the first orders will be slower: {Reason}", error.Message);
            }
        });

        bool GoesOn() => Environment.TickCount64 < end && !_ending.IsCancellationRequested;
    }

    /// <summary>Its code is never optimised, however long it runs.</summary>
    private static bool IsDebugBuild =>
        typeof(WarmUp).Assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true;

    /// <summary>Completes when the ports should open.</summary>
    public Task EnoughAsync() =>
        Task.WhenAny(_trading, Task.Delay((int)Math.Max(0, _portsOpenAt - Environment.TickCount64)));

    public async ValueTask DisposeAsync()
    {
        await _ending.CancelAsync();
        await _trading;
        _ending.Dispose();
    }

    /// <summary>Trades for as long as it is told to go on, and gives the number of trades.</summary>
    public static async Task<long> RunAsync(bool isLowLatency, Func<bool> goesOn)
    {
        var settings = new GatewaySettings { IsLowLatency = isLowLatency };
        var options = new JournalOptions();
        var disk = new MemoryDisk();
        var outputs = new GatewayOutputFactory(settings, Logger.None);
        using var journal = new FileJournal(disk, options with { SegmentBytes = 1 << 20 }, Logger.None);
        var (core, snapshots, _) = OpenJournal.Recover(journal, disk, options, outputs.For, Logger.None);
        var clock = VenueClock.Real(new RealTime(new HostTime(), new ClockLimits(), Logger.None));
        core.Execute(AdoptRules.Latest);
        core.AdvanceTo(clock.Now);
        core.Execute(new ChangeCatalogue([CatalogueReader.Embedded, OnlyItsProduct], AlwaysOpen: true));

        await using var sequencer = new Sequencer(core, snapshots, clock);
        await using (var gateway = new FixGateway(settings, sequencer, outputs.For(core), Logger.None))
        {
            gateway.Start(new IPEndPoint(IPAddress.Loopback, 0));
            var client = new ClientSettings("127.0.0.1", gateway.Port, FixVersion.Fix44, "WARM-UP", settings.CompId)
            {
                IsBlocking = true
            };
            using var session = await FixSession.LogOnAsync(client, CancellationToken.None);
            session.Connection.Stream.ReadTimeout = MostMillis;
            for (var flow = new WarmUpFlow(session); flow.Orders < MostOrders && goesOn();)
                flow.Trade();
        }

        // A failed sequencer takes no last snapshot, which nobody would read.
        sequencer.Fail(new OperationCanceledException());
        return core.Exchange.Stamps.LastTradeId;
    }
}
