using System.Diagnostics;
using System.Net;
using Venue.Certifier.Grading;
using Venue.Certifier.Reference;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Gateway.Sessions;
using Venue.Hosting.Configuration;

namespace Venue.Certifier;

internal sealed record CertificationSettings(IPEndPoint Address)
{
    public const string DefaultDropCopyId = "DROPCOPY";

    /// <summary>The user's configuration: instruments, sessions, dialects, rules and TLS.</summary>
    public VenueSettings Venue { get; init; } = new();

    public string CompId => Venue.Gateway.CompId;

    public string DropCopyId { get; init; } = DefaultDropCopyId;

    /// <summary>How long the client has for each step, and for logging on.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(2);
}

/// <summary>A private venue behind a relay, on which one client is taken through scenarios.</summary>
internal sealed class Certification : IAsyncDisposable
{
    private const int MostClearings = 5;

    private static readonly TimeSpan CatchingUp = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly CertificationSettings _settings;
    private readonly IProgressView _progress;
    private readonly Inbox _inbox;
    private readonly PrivateVenue _venue;
    private readonly SessionRelay _sessions;

    /// <summary>Sessions that have once failed to log on in time, and are not waited for again.</summary>
    private readonly HashSet<SessionRole> _absent = [];
    private FixPort? _port;

    private Certification(
        CertificationSettings settings, IProgressView progress, PrivateVenue venue, Action<WireEntry>? watch)
    {
        _settings = settings;
        _progress = progress;
        _venue = venue;
        _inbox = new Inbox(settings.DropCopyId, new Transcript(watch), progress.Note);
        _sessions = new SessionRelay(_inbox, venue, progress.Note);
    }

    public IPEndPoint Address => _port?.Address ?? _settings.Address;

    /// <summary>Starts one with a port of its own.</summary>
    public static async Task<Certification> StartAsync(CertificationSettings settings, IProgressView progress)
    {
        var gateway = settings.Venue.Gateway;
        var port = new FixPort(settings.Address, gateway);
        try
        {
            var certification = await StartBehindPortAsync(settings, progress, watch: null);
            var admission = gateway.Sessions.Count == 0 ? null : new Admission(gateway, new SessionDirectory(gateway));
            certification._port = port;
            port.Open(ServeAsync, progress.Note);
            return certification;

            async Task ServeAsync(IncomingConnection caller, CancellationToken closing)
            {
                if (admission is not null && await admission.CheckAsync(caller, closing) is { } refusal)
                    progress.Note($"A Logon was refused: {refusal}");
                else
                    await certification.CarryAsync(caller);
            }
        }
        catch
        {
            await port.DisposeAsync();
            throw;
        }
    }

    /// <summary>Starts one whose connections come from a shared port, through <see cref="CarryAsync"/>.</summary>
    public static async Task<Certification> StartBehindPortAsync(
        CertificationSettings settings, IProgressView progress, Action<WireEntry>? watch) =>
        new(settings, progress, await PrivateVenue.StartAsync(settings.Venue), watch);

    public Task CarryAsync(IncomingConnection caller) => _inbox.CarryAsync(caller);

    public bool IsLoggedOn(SessionRole session) => _sessions[session] is not null;

    /// <summary>
    /// Ends what a scenario left behind, and lets the client use the venue ungraded until it is stopped.
    /// </summary>
    public async Task IdleAsync(CancellationToken stop)
    {
        await _venue.ClearAsync();
        await _venue.ScriptAsync([]);
        while (true)
        {
            if (await _sessions.NextAsync(new Deadline(_settings.Timeout, stop)) is { } arrival)
                await PassAsync(arrival);
        }
    }

    /// <summary>Starts the bundled client, which gets no more than any other: an address and the CompIDs.</summary>
    public ReferenceClient StartReference(FixVersion version, Func<ClientSettings, FixSession>? flawed = null)
    {
        var host = Address.Address.Equals(IPAddress.Any) ? IPAddress.Loopback
            : Address.Address.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
            : Address.Address;
        var client = new ClientSettings(host.ToString(), Address.Port, version, "REFERENCE", _settings.CompId)
        {
            HeartbeatSeconds = 120
        };
        return new ReferenceClient(client, _settings.DropCopyId, flawed);
    }

    /// <summary>Every scenario gets a result. Those that a stop cuts off are not attempted.</summary>
    public async Task<CertificationResult> RunAsync(IReadOnlyList<Scenario> scenarios, CancellationToken stop)
    {
        var began = DateTime.UtcNow;
        var results = new List<ScenarioResult>();
        _absent.Clear();
        foreach (var scenario in scenarios)
        {
            var clock = Stopwatch.StartNew();
            _progress.Begin(scenario, results.Count + 1, scenarios.Count);
            ScenarioResult result;
            try
            {
                result = await RunAsync(scenario, stop);
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                result = new ScenarioResult(scenario, Outcome.NotAttempted, "The run was stopped.");
            }

            var wire = _inbox.Transcript.Take().Where(entry => scenario.Sessions.Contains(entry.Session));
            results.Add(result with { Time = clock.Elapsed, Wire = [.. wire] });
            _progress.End(results[^1]);
        }

        return new CertificationResult(_sessions.Client, began, results);
    }

    public async ValueTask DisposeAsync()
    {
        var leaving = Enum.GetValues<SessionRole>()
            .Select(role => _sessions[role])
            .OfType<RelayedConnection>()
            .ToList();
        foreach (var line in leaving)
            await _sessions.SendLogoutAsync(line.Role, "The certification is over.");
        for (var deadline = new Deadline(Farewell, default); leaving.Count > 0
            && await _sessions.NextAsync(deadline) is { } arrival;)
        {
            if (arrival.Message?.Type is null or MsgType.LOGOUT)
                leaving.Remove(arrival.Line);
        }

        _inbox.Close();
        if (_port is not null)
            await _port.DisposeAsync();
        _sessions.CutAll();
        await _venue.DisposeAsync();
    }

    private async Task<ScenarioResult> RunAsync(Scenario scenario, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        if (_sessions.Client is null && await AwaitLogonAsync(SessionRole.Trading, stop) is { } noClient)
            return new ScenarioResult(scenario, Outcome.NotAttempted, noClient);
        var version = _sessions.Client!.Value.Version;
        if (!scenario.Versions.Contains(version))
            return new ScenarioResult(scenario, Outcome.NotApplicable, $"{version.Name()} cannot do this.");
        if (await PrepareAsync(scenario, stop) is { } obstacle)
            return new ScenarioResult(scenario, Outcome.NotAttempted, obstacle);

        await _venue.ScriptAsync(scenario.Rules);
        _inbox.Transcript.Take();
        return await new ScenarioRun(scenario, _venue, _sessions, _settings.Timeout, _progress, stop).PlayAsync();
    }

    /// <summary>Gets a clean book and a client that has caught up, or says why not. Nothing here is graded.</summary>
    private async Task<string?> PrepareAsync(Scenario scenario, CancellationToken stop)
    {
        // The last scenario's rules would answer what the client sends in between, such as its Logon.
        await _venue.ScriptAsync([]);
        await _venue.ClearAsync();
        await _venue.BeginDayAsync(scenario.Start);
        if (await _venue.FindUnlistedAsync(scenario.FindUnlisted) is { } unlisted)
            return $"The scenario cannot run on {_venue.Today:uuuu-MM-dd}. {unlisted}";

        var patience = CatchingUp < _settings.Timeout ? CatchingUp : _settings.Timeout;

        // A client may answer the cancel of its leftovers with new orders.
        for (var clearings = 0; clearings < MostClearings; clearings++)
        {
            foreach (var session in scenario.Sessions)
            {
                if (await AwaitLogonAsync(session, stop) is { } absence)
                    return absence;
                await _sessions.SyncAsync(session, new Deadline(patience, stop), PassAsync);
            }

            if (!await _venue.ClearAsync() && scenario.Sessions.All(session => _sessions[session] is not null))
                return null;
        }

        return "The client kept sending orders, or disconnecting, before the scenario began.";
    }

    /// <summary>
    /// A client that will not stay, such as one with the numbers of an earlier run, says why in its Logout.
    /// </summary>
    private Task PassAsync(Arrival arrival)
    {
        if (arrival.Message is { Type: MsgType.LOGOUT } logout && logout[Tags.Text] is { } reason)
            _progress.Note($"The client logged out: {reason}");
        return _sessions.PassAsync(arrival);
    }

    private async Task<string?> AwaitLogonAsync(SessionRole session, CancellationToken stop)
    {
        var deadline = new Deadline(_settings.Timeout, stop);
        var isTrading = session == SessionRole.Trading;
        if (_sessions[session] is null && !_absent.Contains(session))
        {
            _progress.Ask(!isTrading ? $"Log on a second session too, as {_settings.DropCopyId}, for the drop copy."
                : _sessions.Client is null ? "Log on." : "Log on again.");
            while (_sessions[session] is null && await _sessions.NextAsync(deadline) is { } arrival)
                await PassAsync(arrival);
        }

        if (_sessions[session] is not null)
            return null;

        _absent.Add(session);
        return $"{(isTrading ? "The client" : _settings.DropCopyId)} did not log on within "
            + $"{_settings.Timeout.TotalSeconds} s.";
    }
}
