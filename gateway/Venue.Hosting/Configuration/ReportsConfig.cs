using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Gateway.Scripting;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>
/// Reads a dialect's <c>reports</c>: for each kind of report, the fields to set and those to leave out.
/// </summary>
internal static class ReportsConfig
{
    private const string All = "all";
    private const string Without = "without";

    /// <summary>A kind's own fields take the place of those for all ExecutionReports.</summary>
    public static Dictionary<ReportKind, IReadOnlyList<StepField>> Read(TomlTable table, FixNames names)
    {
        var kinds = Enum.GetValues<ReportKind>();
        table.Only([All, .. kinds.Select(kind => kind.Word())]);
        var common = Lines(table[All], names);
        return kinds.ToDictionary(kind => kind, IReadOnlyList<StepField> (kind) =>
        {
            var own = Lines(table[kind.Word()], names);
            var inherited = common.Where(line =>
                kind != ReportKind.CancelReject && !own.Exists(other => other[0].Key == line[0].Key));
            return [.. inherited.Concat(own).SelectMany(line => line)];
        });
    }

    /// <summary>A line is one field, or a group's count with its entries.</summary>
    private static List<IReadOnlyList<StepField>> Lines(TomlValue? kind, FixNames names) =>
    [
        .. (kind?.UnlessOff?.Table().Entries ?? []).SelectMany(entry => entry.Key == Without
            ? entry.Value.Items().Select(name => Line(name, Text(name), "", names))
            : [Line(entry.Value, entry.Key, Text(entry.Value), names)]),
    ];

    private static IReadOnlyList<StepField> Line(TomlValue place, string name, string value, FixNames names) =>
        place.Reading(() =>
        {
            var fields = new StepFields(names).Changes($"{name}={value}").Fields;
            var other = fields.SelectMany(field => new ValueTemplate(field.Value).Variables)
                .FirstOrDefault(variable => variable is not ("now" or "today") && !variable.All(char.IsAsciiDigit));
            return other is null
                ? fields
                : throw new RefusedException(
                    $"{{{other}}} is for rules; use {{now}}, {{today}} or a field, such as {{ExecID}}");
        });

    private static string Text(TomlValue value) => value.Content switch
    {
        bool flag => flag ? "Y" : "N",
        decimal number => $"{number}",
        string text when !text.Any(letter => char.IsControl(letter) || letter > byte.MaxValue) => text,
        _ => throw value.Place.Error("give a number, true or false, or printable Latin-1 text in quotes"),
    };
}
