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

/// <summary>A message as it is stored: masked, and cut short if it is very long.</summary>
internal sealed record StoredMessage(DateTime Time, SessionRole Session, bool IsFromClient, string? Text)
{
    private const int Longest = 4096;
    private const char Soh = (char)FixWriter.Soh;

    public static StoredMessage Of(WireEntry entry) => new(
        entry.Time, entry.Session, entry.IsFromClient,
        entry.Message is null ? null : Shortened(FixText.Masked(entry.Message.Bytes, Soh)));

    /// <summary>Earlier releases stored | between fields.</summary>
    public WireEntry ToEntry() => new(
        Time, Session, IsFromClient,
        Text is null
            ? null
            : new FixMessage(Encoding.Latin1.GetBytes(Text.Contains(Soh) ? Text : Text.Replace('|', Soh))));

    private static string Shortened(string text) => text[..Math.Min(text.Length, Longest)];
}

/// <summary>One run of a scenario. The fingerprint tells whether the scenario has been edited since.</summary>
internal sealed record Attempt(
    int Number, Stamp Stamp, string Fingerprint, Outcome Outcome, string Reason, TimeSpan Time,
    IReadOnlyList<string> Steps, IReadOnlyList<FieldCheck> Comparison, IReadOnlyList<StoredMessage> Wire)
{
    public static Attempt Of(ScenarioResult result, int number) => new(
        number, Stamp.Now(), FingerprintOf(result.Scenario), result.Outcome, result.Reason, result.Time,
        result.Steps, result.Comparison, [.. result.Wire.Select(StoredMessage.Of)]);

    public override string ToString() => $"Attempt {Number}, {Stamp}: {Outcome.Words()}. {Reason}".TrimEnd();

    public static string FingerprintOf(Scenario scenario)
    {
        var steps = scenario.Setup.Concat(scenario.Steps).Select(step => step is Expectation expected
            ? $"{expected.Type} "
                + $"{string.Join(' ', expected.Fields.Select(rule => $"{rule.Tag}={string.Join(',', rule.Choices)}"))}"
            : ((VenueAction)step).What);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', steps))), 0, 8);
    }
}
