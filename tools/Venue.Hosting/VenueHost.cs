using System.Net;
using Serilog;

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

    /// <summary>The console's address. It carries the token, unless the environment gave that.</summary>
    public string ConsoleLink(VenueSettings settings)
    {
        var host = settings.Bind.Equals(IPAddress.Any) || settings.Bind.Equals(IPAddress.IPv6Any) ? IPAddress.Loopback : settings.Bind;
        return $"{(settings.HttpTls is null ? "http" : "https")}://{new IPEndPoint(host, HttpPort)}/"
            + (AdminToken.FromEnvironment is null ? $"#token={Uri.EscapeDataString(Token)}" : "");
    }

    /// <exception cref="RefusedException">A setting cannot be used.</exception>
    /// <exception cref="JournalException">The stored data cannot be used.</exception>
    public static async Task<VenueHost> StartAsync(VenueSettings settings, bool logToConsole = false)
    {
        var host = new VenueHost();
        try
        {
            await host.StartPartsAsync(settings, logToConsole);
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
        while (_parts.TryPop(out var part))
        {
            if (part is IAsyncDisposable asynchronous)
                await asynchronous.DisposeAsync();
            else
                ((IDisposable)part).Dispose();
        }
    }

    private static VenueClock Clock(VenueSettings settings, Instant journalTime) => settings.Clock is { } start
        ? VenueClock.Simulated(Instant.Max(start, journalTime), settings.Speed)
        : VenueClock.Real();

    private async Task StartPartsAsync(VenueSettings settings, bool logToConsole)
    {
        settings.CheckExposure();
        var catalogue = settings.ReadCatalogue();

        // The dictionaries load on the other core meanwhile, so that the first Logon does not wait for them.
        _ = Task.Run(() => LenientDictionary.For(FixVersion.Fix44));
        var folder = Own(DataFolder.Claim(settings.DataFolder));
        Log = Own(VenueLogs.Events(settings, logToConsole));
        var messages = settings.LogsFixMessages ? new MessageLog(Own(VenueLogs.FixMessages(settings))) : null;
        Token = settings.Token ?? AdminToken.FindOrCreate(folder.Path);

        var journal = Own(new FileJournal(folder.Journal, settings.Journal, Log));
        var fix = settings.Gateway with { RequiresPasswords = settings.RequiresPasswords };
        var crowd = settings.TradersSeed is { } seed ? new Crowd(seed) : null;
        fix = crowd?.Joining(fix) ?? fix;
        var snapshots = new SnapshotStore(folder.Journal);
        var (core, checkpoint, replayed) = Recovery.Run(journal, snapshots, owner => new GatewayOutput(owner, fix, Log), Log);
        var output = (GatewayOutput)core.Output;
        var clock = Clock(settings, core.Exchange.Now);
        if (core.Exchange.Now > clock.Now)
            Log.Warning("The journal's time, {Time}, is ahead of real time; venue time stands still until then, unless you use --clock", core.Exchange.Now);

        // What fell due while the venue was down happens under the old catalogue, before any new one takes effect.
        output.Sessions.Start();
        core.AdvanceTo(clock.Now);
        if (!settings.Risk.IsInForce(core.Exchange))
            core.Execute(settings.Risk);
        if (!catalogue.IsInForce(core.Exchange))
            core.Execute(catalogue);

        core.Commit();
        var sequencer = Own(new Sequencer(core, new Snapshotter(core, snapshots, checkpoint, settings.Journal, Log), clock));
        var gateway = Own(new FixGateway(fix, sequencer, output, Log) { MessageLog = messages });
        var adminSettings = new AdminSettings(Token)
        {
            AllowedHosts = settings.AllowedHosts,
            ReadCatalogue = settings.ReadCatalogue,
            Tls = settings.HttpTls,
        };
        var admin = Task.Run(() => new AdminServer(adminSettings, gateway, new IPEndPoint(settings.Bind, settings.HttpPort)));
        await gateway.StartAsync(new IPEndPoint(settings.Bind, settings.FixPort));
        await Own(await admin).StartAsync();
        if (crowd is not null)
            Own(crowd).Start(gateway, settings.Bind, Log);
        if (replayed > 0)
            Log.Information("Replayed {Count} commands from the journal", replayed);
    }

    private T Own<T>(T part)
        where T : class
    {
        _parts.Push(part);
        return part;
    }
}
