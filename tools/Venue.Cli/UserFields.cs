using QuickFix.Fields;
using Venue.Client;
using Venue.Engine.Values;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Cli;

/// <summary>Reads the fields that a user adds to a tool's messages, from flags or from a table.</summary>
internal static class UserFields
{
    public static List<UserField> From(ParseResult given, Option<string[]> flag) =>
    [
        .. (given.GetValue(flag) ?? []).Select(text => text.Split('=', 2) is [var name, var value]
            ? Field(name.Trim(), value, problem => new RefusedException($"{flag.Name} cannot use '{text}': {problem}."))
            : throw new RefusedException($"{flag.Name} cannot use '{text}'; write it like Account=A1 or 5001=twap.")),
    ];

    /// <summary>A list of tables is a repeating group, under the name of its counter.</summary>
    public static List<UserField> From(TomlValue? table) => [.. table?.Table().Entries.SelectMany(entry => From(entry.Key, entry.Value)) ?? []];

    private static List<UserField> From(string name, TomlValue value) => value.Content switch
    {
        TomlValue[] entries => [Field(name, $"{entries.Length}", value.Place.Error), .. entries.SelectMany(From)],
        bool flag => [Field(name, flag ? "Y" : "N", value.Place.Error)],
        string or decimal => [Field(name, $"{value.Content}", value.Place.Error)],
        _ => throw value.Place.Error("give text, a number, or a list of tables for a group"),
    };

    private static UserField Field(string name, string value, Func<string, RefusedException> refuse) => FixNames.TagOf(name) switch
    {
        null => throw refuse(Spelling.Nearest(name, FixNames.FieldNames) is { } near
            ? $"no field is named {name}; write {near}, or give the tag"
            : $"no field is named {name}; give its tag"),
        Tags.BeginString or Tags.SenderCompID or Tags.TargetCompID => throw refuse("set that with --fix, --sender or --target"),
        Tags.BodyLength or Tags.CheckSum or Tags.MsgType or Tags.MsgSeqNum or Tags.SendingTime or Tags.ClOrdID or Tags.OrigClOrdID =>
            throw refuse($"{name} is written by the tool itself; leave it out"),
        _ when value.Any(char.IsControl) => throw refuse("a value may hold no control character"),
        { } tag => new UserField(tag, value),
    };
}
