using System.Net;
using Serilog;
using Venue.Admin;
using Venue.Admin.Settings;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Logging;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Clocks;
using Venue.Runtime.Cluster;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Storage;

namespace Venue.Hosting;

/// <summary>A running venue: its parts, started in order and stopped in reverse.</summary>
internal sealed class VenueHost : IAsyncDisposable
{
    private readonly Stack<object> _parts = new();

    private VenueHost()
    {
    }

    public ILogger Log { get; private set; } = Serilog.Core.Logger.None;

    public FixGateway Gateway => _parts.OfType<FixGateway>().Single();

    public Sequencer Sequencer => Gateway.Sequencer;

    public int FixPort => Gateway.Port;

    public int HttpPort => _parts.OfType<AdminServer>().Single().Port;

    public string Token { get; private set; } = "";

    public string DataFolderPath => _parts.OfType<DataFolder>().Single().Path;

    private ReplicatedJournal? Replicated => _parts.OfType<ClusterNode>().SingleOrDefault()?.Journal;

    /// <summary>The console's address. It carries the token, unless the environment gave that.</summary>
    public string ConsoleLink(VenueSettings settings)
    {
        var host = settings.Bind.Equals(IPAddress.Any) || settings.Bind.Equals(IPAddress.IPv6Any) ? IPAddress.Loopback : settings.Bind;
        return $"{(settings.HttpTls is null ? "http" : "https")}://{new IPEndPoint(host, HttpPort)}/"
            + (AdminToken.FromEnvironment is null ? $"#token={Uri.EscapeDataString(Token)}" : "");
    }

    /// <exception cref="RefusedException">A setting cannot be used.</exception>
    /// <exception cref="JournalException">The stored data cannot be used.</exception>
    public static async Task<VenueHost> StartAsync(VenueSettings settings, bool logToConsole = false, CancellationToken cancel = default)
    {
        var host = new VenueHost();
        try
        {
            await host.StartPartsAsync(settings, logToConsole, cancel);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        Replicated?.StopWaiting();
        while (_parts.TryPop(out var part))
        {
            if (part is IAsyncDisposable asynchronous)
                await asynchronous.DisposeAsync();
            else
                ((IDisposable)part).Dispose();
        }
    }

    private async Task StartPartsAsync(VenueSettings settings, bool logToConsole, CancellationToken cancel)
    {
        settings.CheckExposure();
        var catalogue = settings.ReadCatalogue();

        // The dictionaries load on the other core meanwhile, so that the first Logon does not wait for them.
        _ = Task.Run(() => LenientDictionary.For(FixVersion.Fix44), cancel);
        var folder = Own(DataFolder.Claim(settings.DataFolder));
        Log = Own(VenueLogs.Events(settings, logToConsole));
        var sinks = (settings.LogsFixMessages ? MessageLog.InFull(Own(VenueLogs.FixMessages(settings))) : null)
            + settings.Commentary?.Invoke(Log);
        var messages = sinks is null ? null : new MessageLog(sinks);
        Token = settings.Token ?? AdminToken.FindOrCreate(folder.Path);

        var clients = settings.LocalClients?.Invoke();
        var fix = (clients?.Joining(settings.Gateway) ?? settings.Gateway) with
        {
            RequiresPasswords = settings.RequiresPasswords,
            Journal = settings.Journal,
        };
        var http = new AdminSettings(Token)
        {
            AllowedHosts = settings.AllowedHosts,
            ReadCatalogue = settings.ReadCatalogue,
            Tls = settings.HttpTls,
            Cluster = settings.Cluster is null ? null : new ClusterStatus(),
        };
        var outputs = new GatewayOutputFactory(fix, Log);
        var (core, snapshots, replayed) =
            await OpenJournalAsync(settings, folder, http, outputs, cancel);
        var sequencer = Own(new Sequencer(core, snapshots, CatchUp(core, outputs.For(core), settings, catalogue)));
        _ = Replicated?.Lost.ContinueWith(lost => sequencer.Fail(lost.Result), TaskScheduler.Default);
        Replicated?.SnapshotWanted = () => _ = sequencer.SnapshotAsync();

        var gateway = Own(new FixGateway(fix, sequencer, outputs.For(core), Log) { MessageLog = messages });
        var admin = Task.Run(
            () => new AdminServer(http, gateway, new IPEndPoint(settings.Bind, settings.HttpPort)), CancellationToken.None);
        if (settings.Cluster is not null)
            await Takeover.AwaitFixPortAsync(settings, Log, cancel);
        await gateway.StartAsync(new IPEndPoint(settings.Bind, settings.FixPort));
        await Own(await admin).StartAsync();
        if (clients is not null)
            Own(clients.Start(gateway, settings.Bind, Log));
        if (replayed > 0)
            Log.Information("Replayed {Count} commands from the journal", replayed);
    }

    /// <summary>In a cluster this stands by, with the FIX port shut, until the node is the primary.</summary>
    private async Task<OpenJournal> OpenJournalAsync(
        VenueSettings settings, DataFolder folder, AdminSettings http,
        GatewayOutputFactory outputs, CancellationToken cancel)
    {
        if ((settings.Cluster, http.Cluster) is not ({ } cluster, { } status))
        {
            new NodeFolder(folder).RequireNoVenue("add its [cluster] settings");
            var journal = Own(new FileJournal(folder.Journal, settings.Journal, Log));
            return OpenJournal.Recover(journal, folder.Journal, settings.Journal, outputs.For, Log);
        }

        Takeover.CheckSettings(settings, Log);
        var address = new IPEndPoint(settings.Bind, settings.HttpPort);
        await using var standby = new StandbyServer(http, status, settings.Gateway.Limits, address);
        await standby.StartAsync();
        Log.Information("Standing by on the stream {Stream}; HTTP on {Http}", cluster.Stream, standby.Address.ToString());
        var stream = new JournalStream(new NatsStore(cluster, Log), cluster, status, TimeProvider.System, Log);
        var node = Own(new ClusterNode(stream, new NodeFolder(folder), settings.Journal, Log)
        {
            Rehearse = core => Takeover.Rehearse(outputs.For(core)),
        });
        var open = await node.LeadAsync(outputs.For, cancel);
        Own(cancel.Register(() => node.Journal?.StopWaiting()) as IDisposable);
        return open;
    }

    /// <summary>Does what fell due while the venue was down, under the old catalogue, and then takes on the configured one.</summary>
    private VenueClock CatchUp(JournaledExchange core, GatewayOutput output, VenueSettings settings, ChangeCatalogue catalogue)
    {
        var clock = new StartingClock(settings, _parts.OfType<DataFolder>().Single(), settings.HostTime, Log)
            .Choose(core.Journal.End > 0 ? core.Exchange.Now : null);
        output.Sessions.Start(settings.Cluster is null ? null : Takeover.KeepFirm(Log));
        if (!settings.RulesToAdopt.IsInForce(core.Exchange))
            core.Execute(settings.RulesToAdopt);
        core.AdvanceTo(clock.Now);
        if (!settings.Risk.IsInForce(core.Exchange))
            core.Execute(settings.Risk);
        if (settings.Cluster is not null && core.Journal.End > 0)
            Takeover.TakeOnCatalogue(core, settings, Log);
        else if (!catalogue.IsInForce(core.Exchange))
            core.Execute(catalogue);

        core.Commit();
        clock.Review(core.Exchange.Now);
        return clock;
    }

    private T Own<T>(T part)
        where T : class
    {
        _parts.Push(part);
        return part;
    }
}
