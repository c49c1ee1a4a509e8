using System.Net;
using Venue.Certifier;
using Venue.Certifier.Grading;
using Venue.Certifier.Reference;
using Venue.Certifier.Reports;
using Venue.Certifier.Scenarios;
using Venue.FixSpec;

namespace Venue.Tests.Certifier;

/// <summary>A certification on a free port, with its progress kept as text.</summary>
internal sealed class TestCertification : IAsyncDisposable
{
    public static readonly List<Scenario> BuiltIn = ScenarioLibrary.Load([]);

    private readonly StringWriter _progress = new();

    public TestCertification(double timeoutSeconds = 60) => Certification = Certification.StartAsync(
        new CertificationSettings(new IPEndPoint(IPAddress.Loopback, 0))
        {
            Timeout = TimeSpan.FromSeconds(timeoutSeconds)
        },
        new TextProgress(_progress)).GetAwaiter().GetResult();

    public Certification Certification { get; }

    public string Progress => _progress.ToString();

    /// <summary>A new client, which starts its numbers again since others may have gone before it.</summary>
    public ReferenceClient Connect(Flaw flaw) =>
        Certification.StartReference(FixVersion.Fix44, settings =>
            new FlawedSession(settings, flaw) { SendsHeartbeats = true, Recovery = new() });

    public Task<CertificationResult> RunAsync(params string[] ids) =>
        Certification.RunAsync(
            [.. ids.Select(id => BuiltIn.Single(scenario => scenario.Id == id))], CancellationToken.None);

    public async ValueTask DisposeAsync()
    {
        await Certification.DisposeAsync();
        await _progress.DisposeAsync();
    }
}
