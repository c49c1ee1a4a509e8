using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Runtime.Toml;

namespace Venue.Cli.Flags;

/// <summary>Reads the fields that a user adds to a tool's messages, from flags or from a table.</summary>
internal static class UserFields
{
    public static List<UserField> From(ParseResult given, Option<string[]> flag) =>
    [
        .. (given.GetValue(flag) ?? []).Select(text => text.Split('=', 2) is [var name, var value]
            ? Field(name.Trim(), value, problem =>
                new RefusedException($"{flag.Name} cannot use '{text}': {problem}{(problem.EndsWith('?') ? "" : ".")}"))
            : throw new RefusedException($"{flag.Name} cannot use '{text}'; write it like Account=A1 or 5001=twap.")),
    ];

    /// <summary>A list of tables is a repeating group, under the name of its counter.</summary>
    public static List<UserField> From(TomlValue? table) =>
        [.. table?.Table().Entries.SelectMany(entry => From(entry.Key, entry.Value)) ?? []];

    private static List<UserField> From(string name, TomlValue value) => value.Content switch
    {
        TomlValue[] entries => [Field(name, $"{entries.Length}", value.Place.Error), .. entries.SelectMany(From)],
        bool flag => [Field(name, flag ? "Y" : "N", value.Place.Error)],
        string or decimal => [Field(name, $"{value.Content}", value.Place.Error)],
        _ => throw value.Place.Error("give text, a number, or a list of tables for a group"),
    };

    private static UserField Field(string name, string value, Func<string, RefusedException> refuse)
    {
        try
        {
            return Checked(name, FixNames.Standard.Tag(name), value);
        }
        catch (RefusedException mistake)
        {
            throw refuse(mistake.Message);
        }
    }

    private static UserField Checked(string name, int tag, string value) => tag switch
    {
        Tags.BeginString or Tags.SenderCompID or Tags.TargetCompID =>
            throw new RefusedException("set that with --fix, --sender or --target"),
        Tags.BodyLength or Tags.CheckSum or Tags.MsgType or Tags.MsgSeqNum or Tags.SendingTime or Tags.ClOrdID
            or Tags.OrigClOrdID =>
            throw new RefusedException($"{name} is written by the tool itself; leave it out"),
        _ when value.Any(char.IsControl) => throw new RefusedException("a value may hold no control character"),
        _ => new UserField(
            tag,
            FixNames.Standard.KindOf(tag) == ValueKind.Text && !FixNames.Standard.HasOneLetter(tag)
                ? value
                : FixNames.Standard.Code(tag, value)),
    };
}
