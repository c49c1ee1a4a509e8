using Venue.Certifier.Grading;
using Venue.Certifier.Reference;
using Venue.FixSpec;
using Venue.Tests.Certifier.Verdicts;

namespace Venue.Tests.Certifier;

/// <summary>The runs begin together, so that their waits for timers overlap and hold one worker.</summary>
internal sealed class ReferenceClientTests
{
    private Dictionary<FixVersion, Task<CertificationResult>> _runs;
    private Task<CertificationResult> _liberalRun;

    [OneTimeSetUp]
    public void Start()
    {
        _runs = FixVersions.All.ToDictionary(
            version => version, version => RunAsync(test => test.Certification.StartReference(version)));
        _liberalRun = RunAsync(test => test.Connect(ClientWays.Combined));
    }

    [OneTimeTearDown]
    public async Task Stop()
    {
        await Task.WhenAll([.. _runs.Values, _liberalRun]);
        _liberalRun.Dispose();
    }

    [TestCase(
        FixVersion.Fix42,
        "mass-cancel: NotApplicable FIX.4.2 cannot do this.\nblock: NotApplicable FIX.4.2 cannot do this.")]
    [TestCase(FixVersion.Fix43, "")]
    [TestCase(FixVersion.Fix44, "")]
    [TestCase(FixVersion.Fix50, "")]
    [TestCase(FixVersion.Fix50Sp1, "")]
    [TestCase(FixVersion.Fix50Sp2, "")]
    public async Task The_reference_client_passes_everything_that_its_version_can_do(
        FixVersion version, string exceptions)
    {
        var run = await _runs[version];

        Assert.That(NotPassed(run), Is.EqualTo(exceptions));
        Assert.That((run.IsPass, run.Client?.Version), Is.EqualTo((true, version)));
        Assert.That(run.Scenarios, Has.Count.AtLeast(30));
    }

    [Test]
    public async Task What_the_standard_leaves_open_fails_no_scenario() =>
        Assert.That(NotPassed(await _liberalRun), Is.Empty);

    private static Task<CertificationResult> RunAsync(Func<TestCertification, ReferenceClient> connect) =>
        Task.Run(async () =>
        {
            await using var test = new TestCertification();
            await using var client = connect(test);
            return await test.Certification.RunAsync(TestCertification.BuiltIn, CancellationToken.None);
        });

    private static string NotPassed(CertificationResult run) => string.Join('\n', run.Scenarios
        .Where(result => result.Outcome != Outcome.Passed)
        .Select(result => $"{result.Scenario.Id}: {result.Outcome} {result.Reason}"));
}
