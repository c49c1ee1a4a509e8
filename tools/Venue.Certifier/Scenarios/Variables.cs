using NodaTime;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Scenarios;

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

    public FieldPattern PatternOf(FieldRule rule) => new(rule.Tag, [.. rule.Choices.SelectMany(choice => choice switch
    {
        null => [ValuePattern.Absent],
        ['$', ..] => [_values.TryGetValue(choice, out var value) ? ValuePattern.Literal(value) : ValuePattern.Absent],
        _ => FieldPattern.Read($"{rule.Tag}", choice, FixNames.Standard).Choices,
    })]);

    /// <summary>The words as they read before the scenario runs, when no variable has a value.</summary>
    public static string Preview(string words) => Template(words).Fill(name =>
        $"${name}" is Date or Soon or Request or Gap || name.Split('.') is [_, [>= '0' and <= '9', ..]]
            ? "(given when the scenario runs)"
            : ValueTemplate.AsText(name))!;

    public string Fill(string words) =>
        Template(words).Fill(name => _values.GetValueOrDefault($"${name}") ?? ValueTemplate.AsText(name))!;

    /// <summary>A variable is written {date}, or $date.</summary>
    private static ValueTemplate Template(string words) => new(words.Replace(Date, "{date}").Replace(Soon, "{soon}"));
}
