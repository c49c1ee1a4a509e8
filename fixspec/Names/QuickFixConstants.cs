using System.Collections.Concurrent;
using System.Reflection;

namespace Venue.FixSpec.Names;

/// <summary>
/// The names in QuickFIX/n's constants. They cover every version, while the venue's dictionaries hold only what it uses
/// of versions other than 4.4.
/// </summary>
internal static class QuickFixConstants
{
    private static readonly ConcurrentDictionary<int, ILookup<string, string>> ValueNames = new();

    public static ILookup<int, string> FieldNames { get; } = ConstantsOf(typeof(Tags))
        .Concat(ConstantsOf(typeof(VenueTags)))
        .DistinctBy(tag => tag.Name, StringComparer.OrdinalIgnoreCase).ToLookup(tag => (int)tag.Value, tag => tag.Name);

    public static Dictionary<string, int> TagsByName { get; } = FieldNames
        .SelectMany(names => names, (names, name) => KeyValuePair.Create(name, names.Key))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The constants run the words of these names together.</summary>
    public static Dictionary<string, string> Fix50Messages { get; } = """
        BI=TradingSessionListRequest BJ=TradingSessionList BK=SecurityListUpdateReport BL=AdjustedPositionReport
        BM=AllocationInstructionAlert BN=ExecutionAcknowledgement BO=ContraryIntentionReport
        BP=SecurityDefinitionUpdateReport BQ=SettlementObligationReport BR=DerivativeSecurityListUpdateReport
        BS=TradingSessionListUpdateReport BT=MarketDefinitionRequest BU=MarketDefinition BV=MarketDefinitionUpdateReport
        BW=ApplicationMessageRequest BX=ApplicationMessageRequestAck BY=ApplicationMessageReport
        BZ=OrderMassActionReport CA=OrderMassActionRequest CB=UserNotification CC=StreamAssignmentRequest
        CD=StreamAssignmentReport CE=StreamAssignmentReportACK
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        .ToDictionary(pair => pair[..2], pair => pair[3..]);

    /// <summary>The names of each of a field's codes, such as SELL_SHORT for 5.</summary>
    public static ILookup<string, string> ValuesOf(int tag) => ValueNames.GetOrAdd(tag, static tag => ClassesOf(tag)
        .SelectMany(ConstantsOf).Where(constant => constant.Name != "TAG" && tag != Tags.BeginString)
        .ToLookup(constant => CodeOf(constant.Value), constant => constant.Name));

    /// <summary>Such as DecimalField, or null for a tag that no version defines.</summary>
    public static Type? BaseTypeOf(int tag) => ClassesOf(tag).FirstOrDefault()?.BaseType;

    private static string CodeOf(object value) => value switch
    {
        true => "Y",
        false => "N",
        _ => $"{value}",
    };

    private static IEnumerable<Type> ClassesOf(int tag) =>
        FieldNames[tag].Select(name => typeof(Tags).Assembly.GetType($"{typeof(Tags).Namespace}.{name}"))
            .OfType<Type>();

    private static IEnumerable<(string Name, object Value)> ConstantsOf(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Static).Where(field => field.IsLiteral)
            .Select(field => (field.Name, field.GetRawConstantValue()!));
}
