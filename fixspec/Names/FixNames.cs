using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Names;

/// <summary>
/// The names of messages, fields and values in one version. A user's dictionary extends them and comes first. A name
/// may be given in any case, with or without spaces.
/// </summary>
internal sealed partial class FixNames(FixVersion version, UserDictionary? theirs = null)
{
    private const int LongestQuoted = 64;

    private static readonly ConcurrentDictionary<FixVersion, FixNames> Stock = new();

    /// <summary>For text that belongs to no one version, such as a scenario file.</summary>
    public static FixNames Standard => For(FixVersion.Fix44);

    public FixVersion Version => version;

    public DataDictionary Dictionary => theirs?.For(version) ?? FixDictionaries.For(version);

    public Dictionary<int, int>? DataTags => theirs?.DataTags;

    /// <summary>
    /// Each message's type by its name. Where a name and a type both have two meanings, the first counts.
    /// </summary>
    private IEnumerable<KeyValuePair<string, string>> MessageTypes => (theirs?.MessageNames ?? []).Concat(
        FixDictionaries.MessageNames(version).Concat(FixDictionaries.MessageNames(FixVersion.Fix44))
            .Concat(QuickFixConstants.Fix50Messages)
            .Select(message => KeyValuePair.Create(message.Value, message.Key)));

    public static FixNames For(FixVersion version, UserDictionary? theirs = null) =>
        theirs is null
            ? Stock.GetOrAdd(version, static version => new FixNames(version))
            : new FixNames(version, theirs);

    /// <summary>The nearest version's, for a message of any version or of none.</summary>
    public static FixNames For(string? beginString, UserDictionary? theirs = null) => For(
        beginString switch
        {
            "FIX.4.0" or "FIX.4.1" or "FIX.4.2" => FixVersion.Fix42,
            "FIX.4.3" => FixVersion.Fix43,
            "FIXT.1.1" or "FIX.5.0" or "FIX.5.0SP1" or "FIX.5.0SP2" => FixVersion.Fix50Sp2,
            _ => FixVersion.Fix44,
        },
        theirs);

    /// <summary>Venues write "New Order - Single" for NewOrderSingle.</summary>
    public static string Squeezed(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

    /// <summary>Whether this is a standard name of the tag, or a longer or shorter form of one.</summary>
    public static bool Means(int tag, string name) => QuickFixConstants.FieldNames[tag].Any(standard =>
        standard.Contains(Squeezed(name), StringComparison.OrdinalIgnoreCase)
        || Squeezed(name).Contains(standard, StringComparison.OrdinalIgnoreCase));

    public int? FindTag(string nameOrTag)
    {
        if (int.TryParse(nameOrTag, CultureInfo.InvariantCulture, out var tag))
            return tag is > 0 and < 1_000_000_000 ? tag : null;

        var name = Squeezed(nameOrTag);
        if (theirs?.FieldNames.TryGetValue(name, out tag) == true
            || QuickFixConstants.TagsByName.TryGetValue(name, out tag))
            return tag;

        // The other dictionaries are loaded only for a field that FIX 4.4 lacks.
        FixVersion[] versions = [FixVersion.Fix44, FixVersion.Fix42, FixVersion.Fix50Sp2];
        return versions.Select(each => FixDictionaries.For(each).FieldsByName.GetValueOrDefault(name)?.Tag)
            .FirstOrDefault(found => found is not null);
    }

    /// <exception cref="RefusedException">It names the nearest field, or the nearest of the other words.</exception>
    public int Tag(string nameOrTag, params IEnumerable<string> otherWords)
    {
        if (FindTag(nameOrTag) is { } tag)
            return tag;
        if (ValuePattern.Number(nameOrTag) is not null)
            throw new RefusedException("a tag is from 1 to 999999999");

        var known = otherWords.Concat(theirs?.FieldNames.Keys.AsEnumerable() ?? [])
            .Concat(QuickFixConstants.TagsByName.Keys);
        throw new RefusedException(
            $"no field is called {Quoted(nameOrTag)}; give its tag, or did you mean {Nearest(nameOrTag, known)}?");
    }

    /// <summary>A short word that names no message is taken for a venue's own MsgType, such as U1.</summary>
    /// <exception cref="RefusedException">It names the nearest message, or the nearest of the other words.</exception>
    public string Type(string nameOrType, params IEnumerable<string> otherWords) =>
        OwnType().IsMatch(nameOrType) && !MessageTypes.Any(message => IsSameName(message.Key, nameOrType))
            ? nameOrType
            : KnownType(nameOrType, otherWords);

    /// <exception cref="RefusedException">It names the nearest message, or the nearest of the other words.</exception>
    public string KnownType(string nameOrType, params IEnumerable<string> otherWords)
    {
        if (MessageTypes.Any(message => message.Value == nameOrType))
            return nameOrType;
        if (MessageTypes.FirstOrDefault(message => IsSameName(message.Key, nameOrType)).Value is { } type)
            return type;

        var nearest = Nearest(nameOrType, otherWords.Concat(MessageTypes.Select(message => message.Key)));
        throw new RefusedException($"no message is called {Quoted(nameOrType)}; did you mean {nearest}?");
    }

    /// <summary>
    /// The code of a value that is given by its name, such as 1 for Buy. Anything else stays as it is.
    /// </summary>
    public string Code(int tag, string value)
    {
        var named = NamedValues(tag).ToList();
        return named.Exists(each => each.Code == value)
            ? value
            : named.Find(each => IsSameName(each.Name, value)).Code ?? value;
    }

    /// <summary>
    /// The value's name that is spelt most like this word, in lower case. Null if the field has no codes.
    /// </summary>
    public string? NearestValue(int tag, string word) =>
        Nearest(word, NamedValues(tag).Select(each => InWords(each.Name)));

    /// <summary>In every version, since FIX 5.0 gave longer values to some, such as SettlType.</summary>
    public bool HasOneLetter(int tag) =>
        BaseTypeOf(tag) == typeof(CharField) && QuickFixConstants.BaseTypeOf(tag) != typeof(StringField);

    public ValueKind KindOf(int tag) => BaseTypeOf(tag) switch
    {
        null => ValueKind.Unknown,
        var type when type == typeof(DecimalField) || type == typeof(IntField) || type == typeof(ULongField) =>
            ValueKind.Number,
        var type when type == typeof(DateTimeField) => ValueKind.Time,
        _ => ValueKind.Text,
    };

    public string? Field(int tag) =>
        Dictionary.FieldsByTag.GetValueOrDefault(tag)?.Name ?? QuickFixConstants.FieldNames[tag].FirstOrDefault();

    /// <summary>A name that <see cref="Tag"/> takes back, and that TOML takes as a key.</summary>
    public string Key(int tag)
    {
        var name = Squeezed(Field(tag) ?? "");
        return name.Length > 0 && name.All(char.IsAscii) && FindTag(name) == tag ? name : $"{tag}";
    }

    /// <summary>Such as Side(54).</summary>
    public string Label(int tag)
    {
        if (tag < 0)
            return "(no tag)";

        return Field(tag) is { } name ? $"{name}({tag})" : $"tag {tag}";
    }

    public string Message(string? type) => type is null ? "No MsgType" : Value(Tags.MsgType, type) ?? "Unknown message";

    /// <summary>A message's name for use in a sentence.</summary>
    public string Mention(string type) => Value(Tags.MsgType, type) ?? $"message of type '{type}'";

    /// <summary>A code's name, such as SellShort.</summary>
    public string? Value(int tag, string code)
    {
        if (tag == Tags.MsgType && MessageTypes.FirstOrDefault(message => message.Value == code).Key is { } message)
            return message;
        if (code.Contains(' ')
            && Dictionary.FieldsByTag.GetValueOrDefault(tag) is { IsMultipleValueFieldWithEnums: true })
            return string.Join(", ", code.Split(' ').Select(one => Value(tag, one) ?? "?"));

        return Constant(tag, code) is { } name
            ? Word().Replace(name, word => word.Groups[1].Value + word.Groups[2].Value.ToLowerInvariant())
            : null;
    }

    /// <summary>
    /// What a value means in plain words, such as "sell short", or the field or message that it refers to.
    /// </summary>
    public string? Meaning(int tag, string value) => tag switch
    {
        Tags.RefTagID => int.TryParse(value, out var named) ? Field(named) : null,
        Tags.MsgType or Tags.RefMsgType => Value(Tags.MsgType, value),
        _ => Constant(tag, value) is { } name ? InWords(name) : null,
    };

    /// <summary>A value that is safe to print, with its name if it has one.</summary>
    public string Shown(int tag, string value) =>
        FixText.IsSecret(tag) ? "***" : WireText.Readable(value) + (Value(tag, value) is { } name ? $" ({name})" : "");

    /// <summary>The outermost group that has the tag, unless one of these messages has it outside any group.</summary>
    public DDGrp? GroupOf(int tag, params string[] messageTypes)
    {
        var layouts = messageTypes.Select(Dictionary.GetMapForMessage).OfType<DDMap>().ToList();
        return layouts.Exists(layout => layout.IsField(tag))
            ? null
            : layouts.SelectMany(layout => layout.Groups.Values).FirstOrDefault(group => group.Holds(tag));
    }

    private static bool IsSameName(string one, string other) =>
        Squeezed(other) is { Length: > 0 } squeezed
        && Squeezed(one).Equals(squeezed, StringComparison.OrdinalIgnoreCase);

    private static string InWords(string constant) => constant.Replace('_', ' ').ToLowerInvariant();

    private static string Quoted(string word) => word[..Math.Min(word.Length, LongestQuoted)];

    private static string? Nearest(string word, IEnumerable<string> known) => Spelling.Nearest(Quoted(word), known);

    [GeneratedRegex("[_ ]*([A-Za-z0-9])([A-Z0-9]*)")]
    private static partial Regex Word();

    [GeneratedRegex("^([A-Z0-9_*]{1,8}|[A-Za-z0-9]{1,3})$")]
    private static partial Regex OwnType();

    private Type? BaseTypeOf(int tag) =>
        Dictionary.FieldsByTag.GetValueOrDefault(tag)?.FieldType ?? QuickFixConstants.BaseTypeOf(tag);

    private string? Constant(int tag, string code) =>
        Dictionary.FieldsByTag.GetValueOrDefault(tag)?.EnumDict.GetValueOrDefault(code) is { Length: > 0 } described
            ? described
            : QuickFixConstants.ValuesOf(tag)[code].MaxBy(name => name.Length);

    private IEnumerable<(string Code, string Name)> NamedValues(int tag)
    {
        if (tag is Tags.MsgType or Tags.RefMsgType)
            return MessageTypes.Select(message => (message.Value, message.Key));

        // What is free text in this version has no codes, whatever a later version made of it.
        if (Dictionary.FieldsByTag.GetValueOrDefault(tag) is { EnumDict.Count: 0 } text
            && text.FieldType == typeof(StringField))
            return [];

        var described = Dictionary.FieldsByTag.GetValueOrDefault(tag)
            ?.EnumDict.Select(value => (value.Key, value.Value)) ?? [];
        return described.Concat(
            QuickFixConstants.ValuesOf(tag).SelectMany(names => names, (names, name) => (names.Key, name)));
    }
}
