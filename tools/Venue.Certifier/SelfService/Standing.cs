using System.Security.Cryptography;
using System.Text;
using Venue.Certifier.Grading;
using Venue.Certifier.Scenarios;
using Venue.Certifier.Wire;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.SelfService;

/// <summary>When something was decided, and by which version of Venue.</summary>
internal sealed record Stamp(DateTime Time, string Version)
{
    public static Stamp Now() => new(DateTime.UtcNow, CertificationResult.VenueVersion);

    public override string ToString() => $"{Time:yyyy-MM-dd HH:mm} UTC, Venue {Version}";
}

internal sealed record Waiver(string Reason, Stamp Stamp);

/// <summary>A message as it is stored: masked, and cut short if it is very long.</summary>
internal sealed record StoredMessage(DateTime Time, SessionRole Session, bool IsFromClient, string? Text)
{
    private const int Longest = 4096;

    public static StoredMessage Of(WireEntry entry) => new(
        entry.Time, entry.Session, entry.IsFromClient,
        entry.Message?.ToString() is { } text ? text[..Math.Min(text.Length, Longest)] : null);

    public WireEntry ToEntry() =>
        new(Time, Session, IsFromClient,
            Text is null ? null : new FixMessage(Encoding.Latin1.GetBytes(Text.Replace('|', (char)FixWriter.Soh))));
}

/// <summary>One run of a scenario. The fingerprint tells whether the scenario has been edited since.</summary>
internal sealed record Attempt(
    int Number, Stamp Stamp, string Fingerprint, Outcome Outcome, string Reason, TimeSpan Time,
    IReadOnlyList<string> Steps, IReadOnlyList<FieldCheck> Comparison, IReadOnlyList<StoredMessage> Wire)
{
    public static Attempt Of(ScenarioResult result, int number) => new(
        number, Stamp.Now(), FingerprintOf(result.Scenario), result.Outcome, result.Reason, result.Time,
        result.Steps, result.Comparison, [.. result.Wire.Select(StoredMessage.Of)]);

    public static string FingerprintOf(Scenario scenario)
    {
        var steps = scenario.Setup.Concat(scenario.Steps).Select(step => step is Expectation expected
            ? $"{expected.Type} "
                + $"{string.Join(' ', expected.Fields.Select(rule => $"{rule.Tag}={string.Join(',', rule.Choices)}"))}"
            : ((VenueAction)step).What);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', steps))), 0, 8);
    }
}

/// <summary>How a candidate stands in one scenario, after all its attempts. A pass is never taken back.</summary>
internal sealed record Standing
{
    public static Standing Untried { get; } = new();

    public Attempt? Pass { get; init; }

    /// <summary>The latest attempt, unless that was the pass.</summary>
    public Attempt? Miss { get; init; }

    public Waiver? Waiver { get; init; }

    public bool IsSkipped { get; init; }

    public int CountAttempts() => Math.Max(Pass?.Number ?? 0, Miss?.Number ?? 0);

    public Outcome Verdict() =>
        Pass is not null ? Outcome.Passed : Waiver is not null ? Outcome.Waived : Miss?.Outcome ?? Outcome.NotAttempted;

    public string State() => Verdict() switch
    {
        Outcome.Failed or Outcome.NotAttempted when IsSkipped => "skipped",
        Outcome.NotAttempted when Miss is null => "never tried",
        var outcome => outcome.Words(),
    };

    public Standing After(ScenarioResult result) => Attempt.Of(result, CountAttempts() + 1) switch
    {
        { Outcome: Outcome.Passed } pass => this with { Pass = pass, Miss = null, IsSkipped = false },
        var miss => this with { Miss = miss, IsSkipped = false },
    };

    public ScenarioResult AsResult(Scenario scenario)
    {
        if (Pass is null && Waiver is not null)
            return new(scenario, Outcome.Waived, $"Waived by the operator: {Waiver.Reason}")
            {
                Origin = $"{Waiver.Stamp}"
            };
        if ((Pass ?? Miss) is not { } attempt)
            return new(scenario, Outcome.NotAttempted, IsSkipped ? "Skipped, and never tried." : "Never tried.")
            {
                Origin = State()
            };

        var edited = attempt.Fingerprint == Attempt.FingerprintOf(scenario)
            ? ""
            : "; the scenario has been changed since";
        return new ScenarioResult(scenario, attempt.Outcome, attempt.Reason)
        {
            Origin = $"{attempt.Stamp}, attempt {attempt.Number} of {CountAttempts()}{edited}",
            Time = attempt.Time,
            Steps = attempt.Steps,
            Comparison = attempt.Comparison,
            Wire = [.. attempt.Wire.Select(message => message.ToEntry())],
        };
    }
}
