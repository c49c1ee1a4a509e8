using System.Diagnostics;
using Prometheus;
using Venue.Admin.Views;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Gateway.Sockets;
using Venue.Runtime.Cluster;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Monitoring;

/// <summary>The Prometheus metrics. No label holds a client's text, and a scrape never waits for the ring.</summary>
internal sealed class VenueMetrics : IBatchObserver
{
    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly Counter.Child[] _requests;
    private readonly Histogram _latency;
    private readonly Histogram _journalTime;

    /// <summary>
    /// Not the registry's own callback: the library keeps every registry that it has made, and all that one holds.
    /// </summary>
    private readonly Action _refresh;

    public VenueMetrics(FixGateway gateway, ClusterStatus? cluster)
    {
        if (cluster is not null)
            ClusterHealth.AddMetrics(_registry, cluster);

        var metrics = Metrics.WithCustomRegistry(_registry);
        metrics.ExemplarBehavior = ExemplarBehavior.NoExemplars();
        var seconds = new HistogramConfiguration
        {
            Buckets = Histogram.ExponentialBuckets(start: 25e-6, factor: 2, count: 18)
        };
        var requests = metrics.CreateCounter("venue_orders_total", "Order requests, accepted or not.", "kind");
        _requests = [.. Enum.GetValues<RequestKind>().Select(kind => requests.WithLabels(ApiValues.Word(kind)))];
        _latency = metrics.CreateHistogram(
            "venue_order_latency_seconds", "From reading a request to releasing its reports.", seconds);
        _journalTime = metrics.CreateHistogram("venue_journal_fsync_seconds", "Making one batch durable.", seconds);

        var rejects = metrics.CreateCounter("venue_rejects_total", "Refused order requests.", "reason");
        var direct = metrics.CreateCounter(
            "venue_orders_read_directly_total", "Order requests that --low-latency read without QuickFIX/n.");
        var trades = metrics.CreateCounter("venue_trades_total", "Trades in the books.");
        var depth = metrics.CreateGauge("venue_ring_depth", $"Commands waiting in the ring, of {Ring.Size}.");
        var sessions = metrics.CreateGauge("venue_sessions_logged_on", "FIX sessions that are logged on.");
        var connections = metrics.CreateGauge("venue_fix_connections", "FIX connections, logged on or not.");
        var held = metrics.CreateGauge(
            "venue_journal_held_bytes", "Journal with undelivered reports for absent sessions.");
        var holders = metrics.CreateGauge(
            "venue_sessions_holding_journal", "Absent sessions that keep the journal from being trimmed.");
        var clock = metrics.CreateGauge(
            "venue_clock_healthy", "0 while venue time stands still, or the host's clock has leapt.");
        var memory = metrics.CreateGauge("process_resident_memory_bytes", "The process's resident memory.");
        var cpu = metrics.CreateCounter("process_cpu_seconds_total", "The process's user and system time.");
        var pauses = metrics.CreateCounter(
            "venue_gc_pause_seconds_total", "Time that garbage collection held every thread.");
        var collections = metrics.CreateCounter(
            "venue_gc_collections_total", "Collections that reached a generation.", "generation");
        var used = metrics.CreateGauge("venue_memory_used_bytes", "Memory in use, with a reserve for cancels.");
        var budget = metrics.CreateGauge(
            "venue_memory_limit_bytes", "The memory in use at which only cancels are taken.");
        var full = metrics.CreateGauge("venue_memory_full", "1 while only cancels are taken.");
        var descriptors = metrics.CreateGauge("process_open_fds", "File descriptors in use.");
        var mostDescriptors = metrics.CreateGauge("process_max_fds", "The limit on file descriptors.");
        _refresh = () =>
        {
            var counts = gateway.Counts;
            foreach (var reason in Enum.GetValues<RejectReason>())
                rejects.WithLabels(ApiValues.Word(reason)).IncTo(counts.Rejects[(int)reason]);
            trades.IncTo(counts.Trades);
            depth.Set(gateway.Sequencer.Depth);
            sessions.Set(counts.LoggedOn);
            connections.Set(gateway.Connections);
            held.Set(counts.HeldJournalBytes);
            holders.Set(counts.SessionsHoldingJournal);
            clock.Set(gateway.Sequencer.Clock.Trouble is null ? 1 : 0);
            memory.Set(Environment.WorkingSet);
            cpu.IncTo(Environment.CpuUsage.TotalTime.TotalSeconds);
            direct.IncTo(gateway.DirectReads.Count);
            pauses.IncTo(GC.GetTotalPauseDuration().TotalSeconds);
            for (var generation = 0; generation <= GC.MaxGeneration; generation++)
                collections.WithLabels($"{generation}").IncTo(GC.CollectionCount(generation));
            used.Set(gateway.Sequencer.Memory?.Used ?? 0);
            budget.Set(gateway.Sequencer.Memory?.Limit ?? 0);
            full.Set(gateway.Sequencer.Memory?.Shortage is null ? 0 : 1);
            descriptors.Set(Descriptors.InUse ?? 0);
            mostDescriptors.Set(Descriptors.Limit ?? 0);
        };
    }

    public void OnBatch(ReadOnlySpan<TimedRequest> requests, TimeSpan journalTime)
    {
        if (journalTime > TimeSpan.Zero)
            _journalTime.Observe(journalTime.TotalSeconds);

        var now = Stopwatch.GetTimestamp();
        foreach (var request in requests)
        {
            _requests[(int)request.Kind].Inc();
            if (request.ReceivedAt != 0)
                _latency.Observe(Stopwatch.GetElapsedTime(request.ReceivedAt, now).TotalSeconds);
        }
    }

    public static IResult Export(CollectorRegistry registry) =>
        Results.Stream(
            body => registry.CollectAndExportAsTextAsync(body),
            PrometheusConstants.TextContentTypeWithVersionAndEncoding);

    public IResult Scrape()
    {
        _refresh();
        return Export(_registry);
    }
}
