using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Client;

/// <summary>
/// Names of messages, fields and values. The venue's dictionaries hold only what it uses of versions other than 4.4, so
/// the rest comes from QuickFIX/n's constants, which cover every version.
/// </summary>
internal sealed partial class FixNames(FixVersion version)
{
    private static readonly ILookup<int, string> TagNames = Constants(typeof(Tags)).ToLookup(tag => (int)tag.Value, tag => tag.Name);
    private static readonly Dictionary<string, int> TagsByName = Constants(typeof(Tags))
        .DistinctBy(tag => tag.Name, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(tag => tag.Name, tag => (int)tag.Value, StringComparer.OrdinalIgnoreCase);

    private static readonly ConcurrentDictionary<int, ILookup<string, string>> ValueNames = new();
    private static readonly ConcurrentDictionary<FixVersion, FixNames> Loaded = new();

    /// <summary>QuickFIX/n's constants run the words of these names together.</summary>
    private static readonly Dictionary<string, string> Fix50Messages = """
        BI=TradingSessionListRequest BJ=TradingSessionList BK=SecurityListUpdateReport BL=AdjustedPositionReport
        BM=AllocationInstructionAlert BN=ExecutionAcknowledgement BO=ContraryIntentionReport
        BP=SecurityDefinitionUpdateReport BQ=SettlementObligationReport BR=DerivativeSecurityListUpdateReport
        BS=TradingSessionListUpdateReport BT=MarketDefinitionRequest BU=MarketDefinition BV=MarketDefinitionUpdateReport
        BW=ApplicationMessageRequest BX=ApplicationMessageRequestAck BY=ApplicationMessageReport BZ=OrderMassActionReport
        CA=OrderMassActionRequest CB=UserNotification CC=StreamAssignmentRequest CD=StreamAssignmentReport
        CE=StreamAssignmentReportACK
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToDictionary(pair => pair[..2], pair => pair[3..]);

    private readonly Dictionary<string, string> _messages = FixDictionaries.Document(version).Elements("messages").Elements()
        .ToDictionary(message => (string)message.Attribute("msgtype")!, message => (string)message.Attribute("name")!);

    public DataDictionary Dictionary { get; } = FixDictionaries.For(version);

    public static FixNames For(string? beginString) => Loaded.GetOrAdd(VersionOf(beginString), version => new FixNames(version));

    /// <summary>For text that belongs to no one version, such as a scenario file.</summary>
    public static FixNames Standard => For(FixVersion.Fix44.BeginString());

    public static IEnumerable<string> FieldNames => TagsByName.Keys.Union(Standard.Dictionary.FieldsByName.Keys);

    public IEnumerable<string> MessageNames => _messages.Values;

    /// <summary>Such as PRICE.</summary>
    public static string? DataTypeOf(int tag) => Find(each => each.FieldsByTag.GetValueOrDefault(tag))?.FixFldType;

    /// <summary>The tag of a standard name in any case, of a name in the venue's dictionaries, or of a number.</summary>
    public static int? TagOf(string name) =>
        int.TryParse(name, System.Globalization.NumberStyles.None, null, out var tag) || TagsByName.TryGetValue(name, out tag)
            ? tag > 0 ? tag : null
            : Find(each => each.FieldsByName.GetValueOrDefault(name))?.Tag;

    /// <summary>The code of a value that is given by its name, such as 1 for Buy. Anything else stays as it is.</summary>
    public string Code(int tag, string value)
    {
        IEnumerable<string> codes = tag == Tags.MsgType ? _messages.Keys.Concat(Fix50Messages.Keys)
            : Dictionary.FieldsByTag.GetValueOrDefault(tag)?.EnumDict.Keys.AsEnumerable() ?? [];
        return codes.Contains(value) ? value
            : codes.FirstOrDefault(code => value.Equals(Value(tag, code), StringComparison.OrdinalIgnoreCase)) ?? value;
    }

    /// <summary>A tag that the dictionary lacks may be one too.</summary>
    public bool IsNumber(int tag) => Dictionary.FieldsByTag.GetValueOrDefault(tag)?.FixFldType
        is null or "PRICE" or "QTY" or "AMT" or "FLOAT" or "INT" or "PRICEOFFSET" or "PERCENTAGE" or "SEQNUM";

    public string? Field(int tag) => Dictionary.FieldsByTag.GetValueOrDefault(tag)?.Name ?? TagNames[tag].FirstOrDefault();

    public string Message(string? type) => type is null ? "No MsgType" : Value(Tags.MsgType, type) ?? "Unknown message";

    /// <summary>A message's name for use in a sentence.</summary>
    public string Mention(string type) => Value(Tags.MsgType, type) ?? $"message of type '{type}'";

    public string? Value(int tag, string value)
    {
        if (tag == Tags.MsgType && _messages.TryGetValue(value, out var message))
            return message;

        if (tag == Tags.MsgType && Fix50Messages.TryGetValue(value, out message))
            return message;

        var field = Dictionary.FieldsByTag.GetValueOrDefault(tag);
        if (field is { IsMultipleValueFieldWithEnums: true } && value.Contains(' '))
            return string.Join(", ", value.Split(' ').Select(one => Value(tag, one) ?? "?"));

        var name = field?.EnumDict.GetValueOrDefault(value) is { Length: > 0 } described ? described
            : TagNames.Contains(tag) && tag != Tags.BeginString ? ValueNames.GetOrAdd(tag, ValuesOf)[value].MaxBy(one => one.Length)
            : null;
        return name is null ? null : Word().Replace(name, word => word.Groups[1].Value + word.Groups[2].Value.ToLowerInvariant());
    }

    /// <summary>Such as Side(54).</summary>
    public string Label(int tag) => tag < 0 ? "(no tag)" : Field(tag) is { } name ? $"{name}({tag})" : $"tag {tag}";

    /// <summary>A value that is safe to print, with its name if it has one.</summary>
    public string Shown(int tag, string value) =>
        FixText.IsSecret(tag) ? "***" : WireText.Readable(value) + (Value(tag, value) is { } name ? $" ({name})" : "");

    /// <summary>The other dictionaries are loaded only for a field that FIX 4.4 lacks.</summary>
    private static DDField? Find(Func<DataDictionary, DDField?> lookUp) =>
        new[] { FixVersion.Fix44, FixVersion.Fix42, FixVersion.Fix50Sp2 }
            .Select(FixDictionaries.For).Select(lookUp).FirstOrDefault(field => field is not null);

    private static FixVersion VersionOf(string? beginString) => beginString switch
    {
        "FIX.4.0" or "FIX.4.1" or "FIX.4.2" => FixVersion.Fix42,
        "FIX.4.3" => FixVersion.Fix43,
        "FIXT.1.1" or "FIX.5.0" or "FIX.5.0SP1" or "FIX.5.0SP2" => FixVersion.Fix50Sp2,
        _ => FixVersion.Fix44,
    };

    private static ILookup<string, string> ValuesOf(int tag) => TagNames[tag]
        .Select(name => typeof(Tags).Assembly.GetType($"{typeof(Tags).Namespace}.{name}")).OfType<Type>()
        .SelectMany(Constants).Where(constant => constant.Name != "TAG")
        .ToLookup(constant => constant.Value is bool flag ? (flag ? "Y" : "N") : $"{constant.Value}", constant => constant.Name);

    private static IEnumerable<(string Name, object Value)> Constants(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Static).Where(field => field.IsLiteral)
            .Select(field => (field.Name, field.GetRawConstantValue()!));

    [GeneratedRegex("_*([A-Za-z0-9])([A-Z0-9]*)")]
    private static partial Regex Word();
}
