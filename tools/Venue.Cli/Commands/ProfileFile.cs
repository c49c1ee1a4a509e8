using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Hosting.Configuration;
using Venue.Injector.Plans;
using Venue.Runtime.Imports;
using Venue.Runtime.Text;
using Venue.Runtime.Toml;

namespace Venue.Cli.Commands;

/// <summary>Reads the file of <c>venue inject --profile</c>.</summary>
internal static class ProfileFile
{
    public static Profile Read(string path, ClientSettings connection)
    {
        var file = TomlFile.Parse(path, TextFile.Read(path))
            .Only("values", "order", "cancel", "replace", "symbol", "session");
        var templates = new Dictionary<LoadRequestKind, List<UserField>>
        {
            [LoadRequestKind.New] = UserFields.From(file["order"]),
            [LoadRequestKind.Cancel] = UserFields.From(file["cancel"]),
            [LoadRequestKind.Replace] = UserFields.From(file["replace"] ?? file["order"]),
        };
        var names = templates.Values.SelectMany(fields => fields)
            .SelectMany(field =>
                new ValueTemplate(field.Value).Variables.Where(name => name.IndexOfAny(['.', '+']) < 0))
            .Except(Profile.Placeholders).ToList();
        var sessions = (file["session"]?.Items() ?? [])
            .Select(session => Session(session.Table(), connection))
            .ToList();
        if (sessions.CountBy(session => (session.Sender, session.Target, session.Version))
            .FirstOrDefault(each => each.Value > 1)
            is { Value: > 1 } twice)
            throw file.Required("session").Place.Error($"{twice.Key.Sender} is listed twice; remove one");

        return new Profile
        {
            Templates = templates,
            Values = Values(file, names),
            Symbols = (file["symbol"]?.Table().Entries ?? [])
                .ToDictionary(entry => entry.Key, entry => Terms(entry.Value.Table())),
            Sessions = sessions,
        };
    }

    private static Dictionary<string, string[]> Values(TomlTable file, List<string> names)
    {
        if (file["values"] is not { } source)
        {
            return names is not [var name, ..] ? [] : throw file.Place.Error(
                $"{{{name}}} is none of {string.Join(", ", Profile.Placeholders)}; add values = \"FILE.csv\" with such "
                    + "a column");
        }

        if (names.Count == 0)
            throw source.Place.Error(
                "no template names a column of this file; write one in braces, like Account = \"{account}\"");

        try
        {
            var table = CsvTable.Read(TextFile.ReadBytes(ConfigFile.PathOf(source)),
                string.Join(',', names), [.. names.Select(name => new Column(name))]);
            return table.Rows.Find(row => row.Cells.Any(cell => cell.Any(char.IsControl))) is { } broken
                ? throw broken.Refused("A value has a line break or control character; remove it.")
                : names.ToDictionary(
                    name => name, name => table.Rows.Select(row => row[table.Find(new Column(name))]).ToArray());
        }
        catch (RefusedException refusal)
        {
            throw new RefusedException($"{source.Text()}: {refusal.Message}");
        }
    }

    private static SymbolTerms Terms(TomlTable table) => new(
        table.Only("price", "tick", "quantity", "fields")["price"]?.Number(), table["tick"]?.Positive(),
        table["quantity"]?.Positive(),
        UserFields.From(table["fields"]));

    private static ClientSettings Session(TomlTable table, ClientSettings shared) => shared with
    {
        Sender = table.Only("sender", "target", "password", "fix", "logon", "fields").Required("sender").Text(),
        Target = table["target"]?.Text() ?? shared.Target,
        Password = table["password"]?.Text() ?? shared.Password,
        Version = table["fix"] is { } fix
            ? FixVersions.Parse($"{fix.Content}") ?? throw fix.Place.Error($"give {FixVersions.Choices}")
            : shared.Version,
        LogonFields = UserField.Overlaid(shared.LogonFields, UserFields.From(table["logon"])),
        Fields = UserField.Overlaid(shared.Fields, UserFields.From(table["fields"])),
    };
}
