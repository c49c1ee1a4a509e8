using System.Globalization;
using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.Runtime.Toml;

namespace Venue.Gateway.Scripting;

/// <summary>Reads a rule's <c>when</c>: a table of fields, or a pattern in one line.</summary>
internal static class ConditionReader
{
    private const int LongestPattern = 256;
    private const string Session = "session";
    private const string Firm = "firm";

    public static List<Condition> Read(TomlValue? when, FixNames names)
    {
        if (when?.Content is not string line)
            return [.. (when?.Table().Entries ?? []).Select(entry => Read(entry.Key, entry.Value, names))];

        var conditions = when.Reading(
            () => MessageText.Fields(line).ConvertAll(field => Read(field.Name, [field.Value], names)));
        return conditions.CountBy(condition => condition.Field).FirstOrDefault(same => same.Value > 1).Key is { } twice
            ? throw when.Place.Error($"{twice} is there twice; for a range, give it once by name and once by its tag")
            : conditions;
    }

    private static Condition Read(string field, TomlValue value, FixNames names)
    {
        var texts = (value.Content as TomlValue[] ?? [value]).Select(Text).ToList();
        return texts.Count > 0
            ? value.Reading(() => Read(field, texts, names))
            : throw value.Place.Error("give at least one value");
    }

    private static Condition Read(string field, List<string> texts, FixNames names)
    {
        texts.ForEach(CheckComparison);
        if (field.Equals(Firm, StringComparison.OrdinalIgnoreCase))
            return new Condition(field, Condition.FirmKey, texts) { Kind = ValueKind.Text };
        if (field.Equals(Session, StringComparison.OrdinalIgnoreCase))
            return new Condition(field, Tags.SenderCompID, texts) { Kind = ValueKind.Text };

        var tag = names.Tag(field, Session, Firm);
        return new Condition(field, tag, [.. texts.SelectMany(Coded)]) { Kind = names.KindOf(tag) };

        // A pattern keeps its own spelling, with a code in place of a value's name.
        IEnumerable<string> Coded(string text) => FieldPattern.Read(field, text, names).Choices
            .Select(choice =>
                text[..text.LastIndexOf(ValuePattern.Parse(text).Operand, StringComparison.Ordinal)] + choice.Operand);
    }

    private static void CheckComparison(string text)
    {
        var pattern = ValuePattern.Parse(text);
        if (pattern.Operand is [] or ['=' or '<' or '>', ..]
            || (pattern.IsComparison && ValuePattern.Number(pattern.Operand) is null))
            throw new RefusedException(
                $"\"{text}\" cannot be read; compare with >, >=, < or <= and a number, or with = or != and a value");
    }

    private static string Text(TomlValue value) => value.Content switch
    {
        bool flag => flag ? "Y" : "N",
        decimal number => number.ToString(CultureInfo.InvariantCulture),
        string { Length: > 0 and <= LongestPattern } text => text,
        _ => throw value.Place.Error("give a value, a list of values, or a comparison such as \">= 1000\""),
    };
}
