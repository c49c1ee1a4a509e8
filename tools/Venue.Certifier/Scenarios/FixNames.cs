using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Certifier.Scenarios;

/// <summary>The names of messages, fields and values, as scenario files and reports spell them.</summary>
internal static class FixNames
{
    private static readonly Dictionary<string, string> Types = FixDictionaries.Document(FixVersion.Fix44).Descendants("message")
        .ToDictionary(message => (string)message.Attribute("name")!, message => (string)message.Attribute("msgtype")!);

    private static readonly Dictionary<string, string> Names = Types.ToDictionary(each => each.Value, each => each.Key);

    // The later dictionaries are loaded only for a name that FIX 4.4 lacks.
    private static IEnumerable<DataDictionary> Dictionaries =>
        new[] { FixVersion.Fix44, FixVersion.Fix42, FixVersion.Fix50Sp2 }.Select(FixDictionaries.For);

    public static string TypeOf(TomlValue name) => Types.GetValueOrDefault(name.Text())
        ?? throw name.Place.Error($"there is no message {name.Text()}; did you mean {Spelling.Nearest(name.Text(), Types.Keys)}?");

    public static int TagOf(string name, TomlPlace place) => int.TryParse(name, out var tag) && tag > 0
        ? tag
        : Dictionaries.Select(each => each.FieldsByName.GetValueOrDefault(name)).FirstOrDefault(field => field is not null)?.Tag
            ?? throw place.Error(
                $"there is no field {name}; did you mean {Spelling.Nearest(name, Dictionaries.First().FieldsByName.Keys)}?");

    public static string Message(string type) => Names.GetValueOrDefault(type) ?? $"message of type '{type}'";

    public static string Field(int tag) => tag < 0 ? "(no tag)" : $"{Definitions(tag).FirstOrDefault()?.Name}({tag})";

    public static string? KindOf(int tag) => Definitions(tag).FirstOrDefault()?.FixFldType;

    /// <summary>A value with its meaning, if it has one. A secret is masked.</summary>
    public static string Value(int tag, string value)
    {
        if (FixText.IsSecret(tag))
            return "***";

        var meaning = tag == Tags.MsgType
            ? Names.GetValueOrDefault(value)
            : Definitions(tag).FirstOrDefault()?.EnumDict.GetValueOrDefault(value)?.Replace('_', ' ').ToLowerInvariant();
        return meaning is null ? FixText.Printable(value) : $"{value} ({meaning})";
    }

    private static IEnumerable<DDField> Definitions(int tag) =>
        Dictionaries.Select(each => each.FieldsByTag.GetValueOrDefault(tag)).OfType<DDField>();
}
