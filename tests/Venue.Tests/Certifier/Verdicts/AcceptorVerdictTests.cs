using System.Collections.Concurrent;
using Venue.Certifier.Acceptors;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Grading;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier.Verdicts;

/// <summary>Each trial has its own session and book on one strict venue, so that many can run at once.</summary>
internal sealed class AcceptorVerdictTests
{
    private const int TrialsAtOnce = 24;

    private static readonly TimeSpan Brief = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Ample = TimeSpan.FromSeconds(20);

    private TestVenue _venue;
    private int _trials;

    private static AcceptorWay[] Wrong => [.. SessionWays.Wrong, .. OrderWays.Wrong];

    [OneTimeSetUp]
    public void Start() => _venue = new TestVenue(config: "any_symbol = true\nsession_defaults.strict = true");

    [OneTimeTearDown]
    public void Stop() => _venue.Dispose();

    [Test]
    public void Every_case_has_a_wrong_way() => Assert.That(
        Wrong.SelectMany(way => way.Ids).Distinct(), Is.EquivalentTo(AcceptorSuites.All.Select(each => each.Id)));

    [Test]
    public void Each_wrong_way_fails_its_cases() => Assert.That(Misjudged(Wrong, TryWrong), Is.Empty);

    [Test]
    public void No_allowed_way_fails_a_case() =>
        Assert.That(Misjudged([.. SessionWays.Allowed, .. OrderWays.Allowed], TryAllowed), Is.Empty);

    private static string Words(CaseResult result) => $"{result.Outcome}: {result.Reason}";

    /// <summary>A trial blocks while it waits, so these have threads of their own.</summary>
    private static string Misjudged(AcceptorWay[] ways, Func<AcceptorWay, string, string?> misjudgement)
    {
        var trials = new ConcurrentQueue<(AcceptorWay Way, string Id)>(
            ways.SelectMany(way => way.Ids.Select(id => (way, id))));
        ConcurrentBag<string> found = [];
        Task.WaitAll(Enumerable.Range(0, TrialsAtOnce)
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)));
        return string.Join('\n', found.Order());

        void Work()
        {
            while (trials.TryDequeue(out var trial))
            {
                if (misjudgement(trial.Way, trial.Id) is { } verdict)
                    found.Add($"{trial.Id}, {trial.Way.Habit}: {verdict}");
            }
        }
    }

    /// <summary>
    /// A brief timeout makes silence cheap. On a busy machine it may end the case too soon, with other words, and then
    /// the trial is repeated with more time. A pass is never repeated.
    /// </summary>
    private string? TryWrong(AcceptorWay way, string id)
    {
        TimeSpan[] timeouts = way.IsSlow ? [Ample] : [Brief, 6 * Brief, Ample];
        CaseResult result = null;
        foreach (var timeout in timeouts)
        {
            result = Certify(way, id, settings => settings with { Timeout = timeout, LogoutWait = default });
            var isFailure = result.Outcome == (result.Case.IsMandatory ? Outcome.Failed : Outcome.NotApplicable);
            if (isFailure && result.Reason.Contains(way.Verdict, StringComparison.Ordinal))
                return null;
            if (result.Outcome == Outcome.Passed)
                break;
        }

        return Words(result);
    }

    private string? TryAllowed(AcceptorWay way, string id)
    {
        var result = Certify(way, id, settings => settings with { TimerSlack = Ample });
        return $"{result.Outcome}" == way.Verdict ? null : Words(result);
    }

    private CaseResult Certify(AcceptorWay way, string id, Func<AcceptorSettings, AcceptorSettings> timing)
    {
        var name = $"T{Interlocked.Increment(ref _trials)}";
        using var proxy = new TamperingProxy(_venue.Host.FixPort, way.Switch);
        var client = new ClientSettings("127.0.0.1", proxy.Port, FixVersion.Fix44, name, "VENUE");
        var settings = new AcceptorSettings(client, name, 100, 1) { Timeout = Ample, ShortHeartbeatSeconds = 1 };
        return new AcceptorCertification(timing(settings), TextWriter.Null)
            .Run(AcceptorSuites.Choose([], [id]), default).Cases[0];
    }
}
