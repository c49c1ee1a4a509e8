using System.Globalization;
using QuickFix.Fields;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>
/// Reads the keys of a session that make up its dialect. Sessions that name one file share one dictionary.
/// </summary>
internal sealed class DialectConfig
{
    private static readonly string[] OrderTypes =
    [
        MsgType.ORDER_SINGLE, MsgType.ORDER_CANCEL_REPLACE_REQUEST, MsgType.ORDER_CANCEL_REQUEST,
        MsgType.NEW_ORDER_MULTILEG, MsgType.MULTILEG_ORDER_CANCEL_REPLACE,
    ];

    private readonly Dictionary<string, UserDictionary> _dictionaries = [];

    public Dialect Read(TomlTable table, FixVersion version)
    {
        if (!ConfigKeys.Dialect.Any(key => table[key.Name] is not null))
            return Dialect.None;

        var dialect = new Dialect
        {
            VenueCompId = table["venue_comp_id"]?.UnlessOff is { } name ? SessionConfig.CompId(name) : null,
            Dictionary = table["dictionary"]?.UnlessOff is { } file ? Load(file) : null,
            IsTolerant = table["tolerant"]?.Flag(),
            SkipsAck = table["ack_before_fill"]?.Flag() == false,
            SendsSnapshots = table["market_data"]?.OneOf(("as-asked", false), ("snapshots", true)) ?? false,
            RefersToLatest = table["exec_ref"]?.OneOf(("fill", false), ("latest", true)) ?? false,
        };
        var names = dialect.NamesFor(version);
        return dialect with
        {
            Echo = table["echo"]?.UnlessOff is { } echo ? [.. ReadEcho(echo.Items(), names, version)] : [],
            Added = table["add"]?.UnlessOff is { } add ? ReadAdded(add.Table(), names) : [],
            Reports = table["reports"]?.UnlessOff is { } reports
                ? ReportsConfig.Read(reports.Table(), names)
                : dialect.Reports,
        };
    }

    private static List<int> ReadEcho(TomlValue[] items, FixNames names, FixVersion version)
    {
        var tags = items.Select(item =>
            item.Reading(() => names.Tag(AsText(item) ?? throw new RefusedException("give tags or field names"))))
            .ToList();
        foreach (var (item, tag) in items.Zip(tags))
        {
            if (FixDictionaries.For(version).IsHeaderField(tag)
                || names.Dictionary.IsTrailerField(tag)
                || tag == Tags.CopyMsgIndicator)
                throw item.Place.Error($"the venue writes {names.Key(tag)} itself; leave it out");
            if (FixText.IsSecret(tag))
                throw item.Place.Error($"{names.Key(tag)} may hold a password, which must not be stored; leave it out");
            if (names.GroupOf(tag, OrderTypes) is { } group && !tags.Contains(group.NumFld))
                throw item.Place.Error($"{names.Key(tag)} is in a group; list its counter, {names.Key(group.NumFld)}");
        }

        return tags;
    }

    /// <summary>A session's own fields follow those of the defaults, and take their place.</summary>
    private static List<AddedField> ReadAdded(TomlTable messages, FixNames names)
    {
        var added = new OrderedDictionary<(string Type, int Tag), TomlValue>();
        foreach (var (message, fields) in messages.Entries.Where(entry => entry.Value.UnlessOff is not null))
        {
            var type = fields.Reading(() => message == AddedField.EveryMessage ? message : names.KnownType(message));
            var given = new HashSet<int>();
            foreach (var (name, value) in fields.Table().Entries)
            {
                var tag = value.Reading(() => names.Tag(name));
                if (!given.Add(tag) && added[(type, tag)].Place.Line == value.Place.Line)
                    throw value.Place.Error($"{names.Key(tag)} is given twice; remove one");
                added[(type, tag)] = value;
            }
        }

        return [.. added.Select(entry => Checked(entry.Key.Type, entry.Key.Tag, entry.Value, names))
            .OrderBy(field => field.MessageType == AddedField.EveryMessage)];
    }

    private static AddedField Checked(string type, int tag, TomlValue value, FixNames names)
    {
        var text = value.Content is bool flag ? (flag ? "Y" : "N") : AsText(value);
        if (text is not { Length: > 0 } || text.Any(letter => char.IsControl(letter) || letter > '\u00FF'))
            throw value.Place.Error("give a number, true or false, or printable Latin-1 text in quotes");
        if (SentFields.Envelope.Contains(tag) || names.Dictionary.IsTrailerField(tag))
            throw value.Place.Error($"the venue writes {names.Key(tag)} itself; leave it out");
        if (names.GroupOf(tag, type) is { } group)
            throw value.Place.Error(
                $"{names.Key(tag)} is in the group {names.Key(group.NumFld)}, and add cannot write a group's entries");
        if (names.Dictionary.GetMapForMessage(type)?.IsGroup(tag) == true && text != "0")
            throw value.Place.Error($"{names.Key(tag)} counts a group, and add cannot write a group's entries; give 0");
        if (names.Dictionary.FieldsByTag.GetValueOrDefault(tag) is { } field && !field.HasTypeOf(text))
            throw value.Place.Error($"give a value of the type {field.FixFldType}, such as \"{field.Example()}\"");
        return new AddedField(type, tag, text);
    }

    private static string? AsText(TomlValue value) =>
        value.Content is decimal number ? number.ToString(CultureInfo.InvariantCulture) : value.Content as string;

    private UserDictionary Load(TomlValue file)
    {
        var path = ConfigFile.PathOf(file);
        return _dictionaries.GetValueOrDefault(path)
            ?? (_dictionaries[path] = file.Reading(() => DictionaryFile.Read(path)));
    }
}
