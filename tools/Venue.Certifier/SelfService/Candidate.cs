using System.Collections.Concurrent;
using Venue.Admin.Settings;
using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.Engine.Values;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.SelfService;

/// <summary>One firm that is being certified: its sessions, its link, its results and its private venue.</summary>
internal sealed class Candidate : IAsyncDisposable
{
    private const int LongestReason = 500;

    private readonly Lock _gate = new();
    private readonly ConcurrentDictionary<string, Standing> _standings = [];
    private readonly CertificationPlan _plan;
    private readonly ResultStore _store;

    /// <summary>Started when it is first needed, since most candidates are logged out at any time.</summary>
    private Task<ScenarioQueue>? _queue;
    private bool _isGone;

    public Candidate(SessionSettings trading, SessionSettings? dropCopy, CertificationPlan plan, ResultStore store)
    {
        Trading = trading;
        DropCopy = dropCopy;
        _plan = plan;
        _store = store;
        Id = ResultStore.IdOf(trading.Key.ToString());
        Token = store.ReadToken(Id) ?? RenewLink();
        foreach (var scenario in Scenarios)
            _standings[scenario.Id] = store.ReadStanding(Id, scenario.Id);
    }

    /// <summary>Results belong to a session, so a change of CompID or FIX version starts anew.</summary>
    public string Id { get; }

    public string Token { get; private set; }

    public SessionSettings Trading { get; }

    public SessionSettings? DropCopy { get; }

    public IReadOnlyList<SessionSettings> Sessions => DropCopy is null ? [Trading] : [Trading, DropCopy];

    public IReadOnlyList<Scenario> Scenarios => _plan.Scenarios;

    public LiveFeed Feed { get; } = new();

    public ScenarioQueue? ScenarioQueue => _queue is { IsCompletedSuccessfully: true } started ? started.Result : null;

    public Standing this[Scenario scenario] => Obstacle(scenario) is { } reason
        ? new Standing
        {
            Attempts = [Attempt.Of(new ScenarioResult(scenario, Outcome.NotApplicable, reason), number: 0)]
        }
        : _standings[scenario.Id];

    public CertificationResult Report() =>
        new(Trading.Key, DateTime.UtcNow, [.. Scenarios.Select(scenario => Obstacle(scenario) is { } reason
            ? new ScenarioResult(scenario, Outcome.NotApplicable, reason)
            : this[scenario].AsResult(scenario))]);

    public Scenario Find(string id) => Scenarios.FirstOrDefault(scenario => scenario.Id == id)
        ?? throw new RefusedException($"There is no scenario {id}.", Refusal.NotFound);

    /// <summary>The old link stops working.</summary>
    public string RenewLink()
    {
        lock (_gate)
        {
            var token = ApiToken.Draw();
            _store.WriteToken(Id, token);
            return Token = token;
        }
    }

    public async Task CarryAsync(IncomingConnection caller) =>
        await (await QueueAsync()).Certification.CarryAsync(caller);

    public async Task StartAsync(Scenario scenario)
    {
        if (Obstacle(scenario) is { } reason)
            throw new RefusedException(reason, Refusal.Conflict);
        (await QueueAsync()).Play([scenario]);
    }

    /// <summary>Plays those of the suite that are neither settled nor skipped.</summary>
    public async Task StartSuiteAsync(string suite)
    {
        if (!Scenarios.Any(scenario => scenario.Suite == suite))
            throw new RefusedException($"There is no suite {suite}.", Refusal.NotFound);
        (await QueueAsync()).Play(Scenarios.Where(scenario => scenario.Suite == suite
            && this[scenario] is { IsSkipped: false } standing
            && standing.Verdict() is Outcome.Failed or Outcome.NotAttempted));
    }

    public void Skip(Scenario scenario)
    {
        Change(scenario, standing => standing with { IsSkipped = true });
        ScenarioQueue?.Drop(scenario);
    }

    public void Waive(Scenario scenario, string reason)
    {
        if (reason.Trim() is not { Length: > 0 and <= LongestReason } given)
            throw new RefusedException($"Give the reason for the waiver, in up to {LongestReason} characters.");
        if (this[scenario].Verdict() is Outcome.Passed or Outcome.NotApplicable)
            throw new RefusedException(
                $"{scenario.Id} is {this[scenario].State()}, and needs no waiver.", Refusal.Conflict);

        Change(scenario, standing => standing with { Waiver = new Waiver(given, Stamp.Now()) });
        ScenarioQueue?.Drop(scenario);
    }

    public void WithdrawWaiver(Scenario scenario) => Change(scenario, standing => standing with { Waiver = null });

    /// <summary>
    /// Logs the client out and ends its venue. The next has the first day, and sequence numbers from 1.
    /// </summary>
    public async Task ResetVenueAsync()
    {
        Task<ScenarioQueue>? old;
        lock (_gate)
        {
            old = _queue;
            _queue = null;
        }
        try
        {
            if (old is not null)
                await (await old).DisposeAsync();
        }
        catch (Exception error)
        {
            // A venue that has broken down must not keep the candidate from the next.
            _plan.Log($"{Trading.Key}: its venue did not stop cleanly: {error.Message}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        lock (_gate)
            _isGone = true;
        await ResetVenueAsync();
    }

    private string? Obstacle(Scenario scenario) =>
        !scenario.Versions.Contains(Trading.Key.Version) ? $"{Trading.Key} cannot do this in its FIX version."
        : DropCopy is null && scenario.Sessions.Contains(SessionRole.DropCopy)
            ? "The candidate has no drop-copy session."
        : null;

    private Task<ScenarioQueue> QueueAsync()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isGone, this);
            return _queue is null or { IsFaulted: true } ? _queue = Task.Run(OpenAsync) : _queue;
        }
    }

    private async Task<ScenarioQueue> OpenAsync()
    {
        var shared = _plan.Settings;
        var settings = shared with
        {
            DropCopyId = DropCopy?.Key.CompId ?? "",
            Venue = shared.Venue with { Gateway = shared.Venue.Gateway with { Sessions = Sessions } },
        };
        try
        {
            var certification = await Certification.StartBehindPortAsync(settings, Feed, Feed.Add);
            return new ScenarioQueue(certification, Record, Feed.Note, Fail);
        }
        catch (RefusedException refusal)
        {
            _plan.Log($"{Trading.Key}: its venue did not start: {refusal.Message}");
            Feed.Note("Your venue could not start; tell the operator.");
            throw;
        }
    }

    private void Record(ScenarioResult result)
    {
        Change(result.Scenario, standing => standing.After(result));
        _plan.Log(
            $"{Trading.Key}: {result.Scenario.Suite}/{result.Scenario.Id} {result.Outcome.Words()}. {result.Reason}"
                .TrimEnd());
    }

    private void Fail(Exception error)
    {
        _plan.Log($"{Trading.Key}: its venue has stopped: {error.Message}");
        Feed.Note("Your venue has stopped, through no fault of yours. Log on again, with sequence numbers from 1.");
        _ = Task.Run(ResetVenueAsync);
    }

    /// <summary>Nothing is shown until it is on disk.</summary>
    private void Change(Scenario scenario, Func<Standing, Standing> change)
    {
        lock (_gate)
        {
            var standing = change(_standings[scenario.Id]);
            _store.Write(Id, scenario.Id, standing);
            _standings[scenario.Id] = standing;
        }
    }
}
