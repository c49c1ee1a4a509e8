using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Runtime.Storage;

namespace Venue.Certifier.SelfService;

/// <summary>A candidate whom the operator added on the page, and not in the configuration.</summary>
internal sealed record Enrolment(string CompId, FixVersion Version, string PasswordHash);

/// <summary>What outlasts a restart: a small JSON file for each thing, which is replaced whole and durably.</summary>
internal sealed class ResultStore(DataFolder folder)
{
    private const string EnrolmentsFile = "candidates.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>A name that is safe in a path and a URL, whatever the text and on any file system.</summary>
    public static string IdOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);

    public List<Enrolment> ReadEnrolments() => Read<List<Enrolment>>(EnrolmentsFile) ?? [];

    public void Write(List<Enrolment> enrolments) => Write(EnrolmentsFile, enrolments);

    public string? ReadToken(string candidate) => Read<string>($"{candidate}.token.json");

    public void WriteToken(string candidate, string token) => Write($"{candidate}.token.json", token);

    public Standing ReadStanding(string candidate, string scenario) =>
        Read<StoredStanding>(FileOf(candidate, scenario))?.ToStanding() ?? Standing.Untried;

    public void Write(string candidate, string scenario, Standing standing) =>
        Write(FileOf(candidate, scenario), standing);

    private static string FileOf(string candidate, string scenario) =>
        $"{candidate}.{scenario}.{IdOf(scenario)[..4]}.json";

    private void Write<T>(string name, T value) => folder.WriteLine(name, JsonSerializer.Serialize(value, Json));

    private T? Read<T>(string name)
        where T : class
    {
        try
        {
            return folder.ReadLine(name) is { } line ? JsonSerializer.Deserialize<T>(line, Json) : null;
        }
        catch (JsonException)
        {
            throw new RefusedException(
                $"{Path.Combine(folder.Path, name)} is damaged; restore it, or delete it to start without it.");
        }
    }

    /// <summary>
    /// Earlier releases kept two attempts: the latest pass, and the latest other one if it came later.
    /// </summary>
    private sealed record StoredStanding(
        List<Attempt>? Attempts = null, Attempt? Pass = null, Attempt? Miss = null, Waiver? Waiver = null,
        bool IsSkipped = false)
    {
        public Standing ToStanding() => new()
        {
            Attempts = Attempts ?? [.. new[] { Pass, Miss }.OfType<Attempt>()],
            Waiver = Waiver,
            IsSkipped = IsSkipped,
        };
    }
}
