using QuickFix.Fields;
using Venue.Engine.Orders;

namespace Venue.Gateway.Messages;

/// <summary>Reads the fields that name an instrument, wherever a message has them.</summary>
internal static class InstrumentFields
{
    /// <summary>The month or day that goes with a product's symbol, in any version's spelling.</summary>
    public static string? Maturity(string? month, string? day, string? date) => month switch
    {
        null => date,
        { Length: 6 } when day is not null => month + day.PadLeft(2, '0'),
        { Length: 6 } when date is { Length: 8 } => month + date[6..],
        _ => month,
    };

    public static InstrumentDetails? Details(
        string? securityId, string? source, string? type, string? cfiCode, string? currency,
        IReadOnlyList<Leg>? legs = null) =>
        (securityId ?? type ?? cfiCode ?? currency) is null && legs is null
            ? null
            : new InstrumentDetails(securityId, source, KindOf(type, cfiCode), currency, legs ?? []);

    /// <summary>ISO 10962 has options under O and H, and FIX under several types.</summary>
    public static bool IsOption(string? type, string? cfiCode) =>
        type is SecurityType.OPTION or "OOF" or "OOP" or "OOC" || cfiCode is ['O' or 'H', ..];

    /// <summary>A CFI code that begins with M, K or X says nothing that could be wrong.</summary>
    private static InstrumentKind KindOf(string? type, string? cfiCode) => (type, cfiCode) switch
    {
        (_, [not ('F' or 'M' or 'K' or 'X'), ..]) => InstrumentKind.Other,
        (null or SecurityType.NO_SECURITY_TYPE or "?", _) => InstrumentKind.Unstated,
        (SecurityType.FUTURE, _) => InstrumentKind.Future,
        (SecurityType.MULTILEG_INSTRUMENT, _) => InstrumentKind.Multileg,
        _ => InstrumentKind.Other,
    };
}
