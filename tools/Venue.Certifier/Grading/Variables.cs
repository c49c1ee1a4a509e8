using NodaTime;
using Venue.Client;

namespace Venue.Certifier.Grading;

/// <summary>The values that a scenario can refer to but that are known only as it runs.</summary>
internal sealed class Variables(Instant start, LocalDate today)
{
    public const string Date = "$date";
    public const string Soon = "$soon";
    public const string Request = "$request";
    public const string Gap = "$gap";

    private readonly Dictionary<string, string> _values = new()
    {
        [Date] = $"{today:uuuuMMdd}",
        [Soon] = $"{start + Duration.FromMinutes(1):uuuuMMdd-HH:mm:ss}",
    };

    public static string FieldOf(string message, int tag) => $"${message}.{tag}";

    public void Set(string name, string value) => _values[name] = value;

    public void Remember(string name, FixMessage message)
    {
        foreach (var (tag, value) in message.Fields)
            _values.TryAdd(FieldOf(name, tag), value);
    }

    public string? Resolve(string? choice) => choice is ['$', ..] ? _values.GetValueOrDefault(choice) : choice;

    public string Fill(string words) => words.Replace(Date, _values[Date]).Replace(Soon, _values[Soon]);
}
