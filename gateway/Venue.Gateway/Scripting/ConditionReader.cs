using System.Globalization;
using System.Reflection;
using QuickFix.Fields;
using Venue.Engine.Scripting;
using Venue.FixSpec;
using Venue.Gateway.Dialects;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Gateway.Scripting;

/// <summary>Reads a rule's <c>when</c>, and turns the names of fields and of their values into tags and codes.</summary>
internal static class ConditionReader
{
    private const int LongestPattern = 256;

    private static readonly Dictionary<string, int> Keys = new(
        [
            new("session", Tags.SenderCompID), new("firm", Condition.FirmKey), .. StandardNames.Fields,
            .. typeof(VenueTags).GetFields().Where(tag => !StandardNames.Fields.ContainsKey(tag.Name))
                .Select(tag => KeyValuePair.Create(tag.Name, (int)tag.GetRawConstantValue()!)),
        ],
        StringComparer.OrdinalIgnoreCase);

    public static List<Condition> Read(TomlTable? when) => [.. (when?.Entries ?? []).Select(entry => Read(entry.Key, entry.Value))];

    private static Condition Read(string field, TomlValue value)
    {
        if (!Keys.TryGetValue(field, out var key) && !(int.TryParse(field, NumberStyles.None, null, out key) && key > 0))
        {
            var known = Keys.Keys.Order(StringComparer.Ordinal);
            throw value.Place.Error($"unknown field; did you mean {Spelling.Nearest(field[..Math.Min(field.Length, 64)], known)}?");
        }

        var given = value.Content as TomlValue[] ?? [value];
        return given.Length == 0
            ? throw value.Place.Error("give at least one value")
            : new Condition(field, key, [.. given.Select(each => Pattern(field, each))]);
    }

    private static string Pattern(string field, TomlValue value)
    {
        var pattern = value.Content switch
        {
            bool flag => flag ? "Y" : "N",
            decimal number => number.ToString(CultureInfo.InvariantCulture),
            string { Length: > 0 and <= LongestPattern } text => text,
            _ => throw value.Place.Error("give a value, a list of values, or a comparison such as \">= 1000\""),
        };
        var (sign, operand) = Condition.Split(pattern);
        if (operand is [] or ['=' or '<' or '>', ..] || (sign is not ("=" or "!=") && Condition.Number(operand) is null))
            throw value.Place.Error($"\"{pattern}\" cannot be read; compare with >, >=, < or <= and a number, or with = or != and a value");

        return operand.Length > 1 && !operand.Contains('*') && CodesOf(field) is { Count: > 0 } codes
            ? pattern[..^operand.Length] + Code(codes, operand, value.Place)
            : pattern;
    }

    /// <summary>The names of a one-letter field's values, such as "sell short" for Side.</summary>
    private static Dictionary<string, char>? CodesOf(string field) =>
        typeof(CharField).Assembly.GetType($"{typeof(CharField).Namespace}.{StandardNames.Squeezed(field)}", throwOnError: false, ignoreCase: true)
            ?.GetFields(BindingFlags.Public | BindingFlags.Static).Where(constant => constant.IsLiteral && constant.FieldType == typeof(char))
            .ToDictionary(constant => constant.Name.Replace('_', ' ').ToLowerInvariant(), constant => (char)constant.GetRawConstantValue()!);

    private static char Code(Dictionary<string, char> codes, string name, TomlPlace place) =>
        codes.Keys.FirstOrDefault(known => StandardNames.Squeezed(known).Equals(StandardNames.Squeezed(name), StringComparison.OrdinalIgnoreCase))
            is { } found
            ? codes[found]
            : throw place.Error($"give the value's FIX code or its name; did you mean {Spelling.Nearest(name, codes.Keys)}?");
}
