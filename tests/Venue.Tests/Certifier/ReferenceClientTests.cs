using Venue.Certifier.Grading;
using Venue.FixSpec;

namespace Venue.Tests.Certifier;

internal sealed class ReferenceClientTests
{
    [TestCase(FixVersion.Fix42, "mass-cancel: NotApplicable FIX.4.2 cannot do this.")]
    [TestCase(FixVersion.Fix43, "")]
    [TestCase(FixVersion.Fix44, "")]
    [TestCase(FixVersion.Fix50, "")]
    [TestCase(FixVersion.Fix50Sp1, "")]
    [TestCase(FixVersion.Fix50Sp2, "")]
    [Parallelizable]
    public async Task The_reference_client_passes_everything_that_its_version_can_do(
        FixVersion version, string exceptions)
    {
        await using var test = new TestCertification();
        await using var client = test.Certification.StartReference(version);

        var run = await test.Certification.RunAsync(TestCertification.BuiltIn, CancellationToken.None);

        var others = run.Scenarios.Where(result => result.Outcome != Outcome.Passed);
        Assert.That(
            string.Join('\n', others.Select(result => $"{result.Scenario.Id}: {result.Outcome} {result.Reason}")),
            Is.EqualTo(exceptions));
        Assert.That((run.IsPass, run.Client?.Version), Is.EqualTo((true, version)));
        Assert.That(run.Scenarios, Has.Count.AtLeast(30));
    }
}
