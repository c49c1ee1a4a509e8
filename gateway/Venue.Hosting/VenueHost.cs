using System.Net;
using Serilog;
using Venue.Admin;
using Venue.Admin.Settings;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Logging;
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
    private readonly VenueSettings _settings;
    private readonly ChangeCatalogue _catalogue;

    /// <summary>The data folder, the logs and the warm-up.</summary>
    private readonly Parts _lasting = new();

    /// <summary>All that a reset replaces: the journal, the ring, the FIX port and the local clients.</summary>
    private readonly Parts _trading = new();
    private readonly SemaphoreSlim _resetting = new(1);
    private readonly TaskCompletionSource<Exception> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private AdminServer? _admin;
    private MessageLog? _messages;
    private bool _isStopping;

    private VenueHost(VenueSettings settings)
    {
        settings.CheckExposure();
        _settings = settings;
        _catalogue = settings.ReadCatalogue();
    }

    public ILogger Log { get; private set; } = Serilog.Core.Logger.None;

    public FixGateway Gateway { get; private set; } = null!;

    public Sequencer Sequencer => Gateway.Sequencer;

    /// <summary>Completes if the venue has had to stop, before or after a reset.</summary>
    public Task<Exception> Failure => _failure.Task;

    public int FixPort => FixPorts[0];

    public IReadOnlyList<int> FixPorts { get; private set; } = [0];

    public int HttpPort => _admin?.Port ?? 0;

    public OperatorAccess Access { get; private set; } = null!;

    public string Token => Access.Admin.Token;

    public string DataFolderPath => _settings.DataFolder;

    private DataFolder? Folder => _lasting.Find<DataFolder>();

    private ReplicatedJournal? Replicated => _trading.Find<ClusterNode>()?.Journal;

    public string Url
    {
        get
        {
            var isWildcard = _settings.Bind.Equals(IPAddress.Any) || _settings.Bind.Equals(IPAddress.IPv6Any);
            var address = new IPEndPoint(isWildcard ? IPAddress.Loopback : _settings.Bind, HttpPort);
            return $"{(_settings.HttpTls is null ? "http" : "https")}://{address}";
        }
    }

    /// <summary>The console's address. It carries the token, unless the environment gave that.</summary>
    public string ConsoleLink => ApiToken.Admin.FromEnvironment is null ? LinkFor(Access.Admin) : $"{Url}/";

    /// <summary>Null where the environment gave a token, which is how one is kept out of the output.</summary>
    public string? ViewOnlyLink =>
        (ApiToken.Admin.FromEnvironment ?? ApiToken.ViewOnly.FromEnvironment) is null ? LinkFor(Access.Viewer) : null;

    /// <exception cref="RefusedException">A setting cannot be used.</exception>
    /// <exception cref="JournalException">The stored data cannot be used.</exception>
    public static async Task<VenueHost> StartAsync(
        VenueSettings settings, bool logToConsole = false, CancellationToken cancel = default)
    {
        var host = new VenueHost(settings);
        try
        {
            await host.StartPartsAsync(logToConsole, cancel);
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>Puts a simulator back as it started, on the same ports and with the same token.</summary>
    /// <param name="onceStopped">Runs between the last message of the old sessions and the first of the new.</param>
    public async Task ResetAsync(Action? onceStopped = null)
    {
        if (!_settings.IsSimulator)
            throw new RefusedException(
                "Only a simulator can be reset; start one with `venue simulate`.", Refusal.Forbidden);
        if (_settings.KeepsData)
            throw new RefusedException(
                "A reset would destroy the data that this simulator keeps; start it without --data.",
                Refusal.Forbidden);

        await _resetting.WaitAsync();
        try
        {
            if (_isStopping || Failure.IsCompleted)
                throw new VenueStoppedException();

            await _trading.DisposeAsync();
            onceStopped?.Invoke();
            await StartTradingAsync(_settings with { FixPorts = FixPorts }, CancellationToken.None);
            Log.Information("Reset: no session, order or trade is left");
        }
        catch (Exception error) when (error is not VenueStoppedException)
        {
            _failure.TrySetResult(error);
            throw;
        }
        finally
        {
            _resetting.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _resetting.WaitAsync();
        var wasStopping = _isStopping;
        _isStopping = true;
        _resetting.Release();
        if (wasStopping)
            return;

        Replicated?.StopWaiting();
        if (_admin is not null)
            await _admin.DisposeAsync();
        await _trading.DisposeAsync();
        await _lasting.DisposeAsync();
    }

    private async Task StartPartsAsync(bool logToConsole, CancellationToken cancel)
    {
        if (_settings is { KeepsData: false, Cluster: not null })
            throw new RefusedException(
                "A node of a cluster must keep data; give it a data folder, or leave out [cluster].");

        // The dictionaries load on the other core meanwhile, so that the first Logon does not wait for them.
        _ = Task.Run(() => FixDictionaries.For(FixVersion.Fix44), cancel);
        var folder = _settings.KeepsData ? _lasting.Own(DataFolder.Claim(_settings.DataFolder)) : null;
        Log = _lasting.Own(VenueLogs.Events(_settings, logToConsole));
        _lasting.Own(new WarmUp(_settings, Log));
        var sinks = (_settings.LogsFixMessages
            ? MessageLog.InFull(_lasting.Own(VenueLogs.FixMessages(_settings)))
            : null)
            + _settings.Commentary?.Invoke(Log);
        _messages = sinks is null ? null : new MessageLog(sinks);
        Access = OperatorAccess.Open(_settings, folder);
        await StartTradingAsync(_settings, cancel);
    }

    private async Task StartTradingAsync(VenueSettings settings, CancellationToken cancel)
    {
        var clients = settings.LocalClients?.Invoke();
        var fix = (clients?.Joining(settings.Gateway) ?? settings.Gateway) with
        {
            RequiresPasswords = settings.RequiresPasswords,
            Journal = settings.Journal,
            Memory = settings.Memory,
        };
        var http = HttpSettings(settings);
        var outputs = new GatewayOutputFactory(fix, Log);
        var (core, snapshots, replayed) = await OpenJournalAsync(settings, http, outputs, cancel);
        var clock = CatchUp(core, outputs.For(core), settings, _catalogue);
        core.Memory = new MemoryBudget(core.Exchange, settings.Memory, Log);

        // In a reset the old venue is still held here, and would be counted.
        if (_admin is null)
            core.Memory.ReviewIfDue();
        var sequencer = Own(new Sequencer(core, snapshots, clock));
        _ = sequencer.Failure.ContinueWith(failed => _failure.TrySetResult(failed.Result), TaskScheduler.Default);
        _ = Replicated?.Lost.ContinueWith(lost => sequencer.Fail(lost.Result), TaskScheduler.Default);
        Replicated?.SnapshotWanted = () => _ = sequencer.SnapshotAsync();

        var gateway = Gateway = Own(new FixGateway(fix, sequencer, outputs.For(core), Log)
        {
            MessageLog = _messages,
            Watcher = settings.MessageWatcher,
        });
        _admin?.Serve(gateway);
        var firstAdmin = _admin is not null ? null : Task.Run(
            () => new AdminServer(http, Access.Audit, gateway, new IPEndPoint(settings.Bind, settings.HttpPort)),
            CancellationToken.None);
        await _lasting.Find<WarmUp>()!.EnoughAsync();
        if (settings.Cluster is not null)
            await Takeover.AwaitFixPortAsync(settings, Log, cancel);
        gateway.Start(settings.FixAddresses);
        FixPorts = gateway.Ports;
        if (firstAdmin is not null)
            await (_admin = await firstAdmin).StartAsync();
        if (clients is not null)
            Own(clients.Start(gateway, settings.Bind, Log));
        if (replayed > 0)
            Log.Information("Replayed {Count} commands from the journal", replayed);
    }

    // Apart from StartTradingAsync, whose closure would keep the first venue alive for as long as the HTTP port.
    private AdminSettings HttpSettings(VenueSettings settings) => new(Access.All)
    {
        AllowedHosts = settings.AllowedHosts,
        IsTemporary = settings.IsTemporary,
        ReadCatalogue = settings.ReadCatalogue,
        Reset = () => ResetAsync(),
        Tls = settings.HttpTls,
        Cluster = settings.Cluster is null ? null : new ClusterStatus(),
    };

    /// <summary>In a cluster this stands by, with the FIX port shut, until the node is the primary.</summary>
    private async Task<OpenJournal> OpenJournalAsync(
        VenueSettings settings, AdminSettings http, GatewayOutputFactory outputs, CancellationToken cancel)
    {
        if (Folder is not { } folder)
            return OpenOn(new MemoryDisk());
        if ((settings.Cluster, http.Cluster) is not ({ } cluster, { } status))
        {
            new NodeFolder(folder).RequireNoVenue("add its [cluster] settings");
            return OpenOn(folder.Journal);
        }

        Takeover.CheckSettings(settings, Log);
        var address = new IPEndPoint(settings.Bind, settings.HttpPort);
        await using var standby = new StandbyServer(http, status, settings.Gateway.Limits, address);
        await standby.StartAsync();
        Log.Information(
            "Standing by on the stream {Stream}; HTTP on {Http}", cluster.Stream, standby.Address.ToString());
        var stream = new JournalStream(new NatsStore(cluster, Log), cluster, status, TimeProvider.System, Log);
        var node = Own(new ClusterNode(stream, new NodeFolder(folder), settings.Journal, Log)
        {
            Rehearse = core => Takeover.Rehearse(outputs.For(core)),
        });
        var open = await node.LeadAsync(outputs.For, cancel);
        Own(cancel.Register(() => node.Journal?.StopWaiting()) as IDisposable);
        return open;

        OpenJournal OpenOn(IDisk disk) =>
            OpenJournal.Recover(
                Own(new FileJournal(disk, settings.Journal, Log)), disk, settings.Journal, outputs.For, Log);
    }

    /// <summary>
    /// Does what fell due while the venue was down, under the old catalogue, and then takes on the configured one.
    /// </summary>
    private VenueClock CatchUp(
        JournaledExchange core, GatewayOutput output, VenueSettings settings, ChangeCatalogue catalogue)
    {
        var clock = new StartingClock(settings, Folder, settings.HostTime, Log)
            .Choose(core.Journal.End > 0 ? core.Exchange.Now : null);
        output.Sessions.Start(settings.Cluster is null ? null : Takeover.KeepFirm(Log));
        if (!settings.RulesToAdopt.IsInForce(core.Exchange))
            core.Execute(settings.RulesToAdopt);
        core.AdvanceTo(clock.Now);
        if (!settings.Risk.IsInForce(core.Exchange))
            core.Execute(settings.Risk);
        if (!settings.AnswerRules.IsInForce(core.Exchange))
            core.Execute(settings.AnswerRules);
        if (settings.Cluster is not null && core.Journal.End > 0)
            Takeover.TakeOnCatalogue(core, settings, Log);
        else if (!catalogue.IsInForce(core.Exchange))
            core.Execute(catalogue);
        if (settings.MarketFeed is { } start)
            core.Feed = Own(start(core, Log));

        core.Commit();
        clock.Review(core.Exchange.Now);
        return clock;
    }

    private string LinkFor(Operator holder) => $"{Url}/#token={Uri.EscapeDataString(holder.Token)}";

    private T Own<T>(T part)
        where T : class => _trading.Own(part);
}
