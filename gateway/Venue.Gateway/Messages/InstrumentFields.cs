using System.Text;
using System.Text.RegularExpressions;
using QuickFix.Fields;
using Venue.Engine.Orders;
using Venue.Engine.Products;

namespace Venue.Gateway.Messages;

/// <summary>Reads the fields that name an instrument, wherever a message has them.</summary>
internal static partial class InstrumentFields
{
    private const string Month = "[A-Z0-9]+[" + MonthlyListing.MonthCodes + "][0-9]{1,2}";

    /// <summary>Gives the value of an instrument's field, or null.</summary>
    public delegate string? Source(int tag);

    /// <summary>The fields that <see cref="Details"/> reads.</summary>
    public static ReadOnlySpan<int> DetailTags =>
    [
        Tags.SecurityID, Tags.SecurityType, Tags.CFICode, Tags.Currency, Tags.SecurityExchange, Tags.SettlType,
        Tags.SettlDate, Tags.PutOrCall, Tags.StrikePrice, Tags.SymbolSfx,
    ];

    /// <summary>The month or day that goes with a product's symbol, in any version's spelling.</summary>
    public static string? Maturity(string? month, string? day, string? date) => month switch
    {
        null => date,
        { Length: 6 } when day is not null => month + day.PadLeft(2, '0'),
        { Length: 6 } when date is { Length: 8 } => month + date[6..],
        _ => month,
    };

    /// <summary>Null if the fields say nothing beside the symbol and the maturity.</summary>
    public static InstrumentDetails? Details(
        string symbol, Source field, bool isTolerant, IReadOnlyList<Leg>? legs = null)
    {
        var id = field(Tags.SecurityID);
        var type = field(Tags.SecurityType);
        var cfiCode = field(Tags.CFICode);
        var kind = KindOf(type, cfiCode);
        var strike = Number(field(Tags.StrikePrice));
        var currency = field(Tags.Currency);
        var traits = new InstrumentTraits
        {
            Right = RightOf(field(Tags.PutOrCall), cfiCode, strike, type),
            Strike = strike,
            Suffix = field(Tags.SymbolSfx),
            Settlement = UnlessSpot(field(Tags.SettlDate) ?? field(Tags.SettlType)),
            ListingExchange = field(Tags.SecurityExchange),
            Currency = isTolerant && IsPairOf(symbol, currency) ? null : currency,
            SecurityType = type is SecurityType.NO_SECURITY_TYPE or "?" ? null : type,
            CfiCode = cfiCode,
            IsSpread = isTolerant && (type == SecurityType.MULTILEG_INSTRUMENT || SpellsSpread(symbol)),
        };
        return id is null && legs is null && traits == InstrumentTraits.None
            ? null
            : new InstrumentDetails(id, field(Tags.SecurityIDSource), kind, currency, legs ?? [])
            {
                Traits = traits,
                IsTolerated = isTolerant,
            };
    }

    /// <summary>Two contracts with a dash between them, such as CLH9-CLJ9.</summary>
    public static bool SpellsSpread(string symbol) => symbol.Contains('-') && Spread().IsMatch(symbol);

    /// <summary>ISO 10962 has options under O and H, and FIX under several types.</summary>
    public static bool IsOption(string? type, string? cfiCode) =>
        type is SecurityType.OPTION or "OOF" or "OOP" or "OOC" || cfiCode is ['O' or 'H', ..];

    /// <summary>Null for zero too, which many clients send for "none".</summary>
    public static decimal? Number(string? text) =>
        text is not null && FixValues.ParseNumber(Encoding.Latin1.GetBytes(text)) is { } number and not 0
            ? number
            : null;

    /// <summary>A CFI code that begins with M, K or X says nothing that could be wrong.</summary>
    public static InstrumentKind KindOf(string? type, string? cfiCode) => (type, cfiCode) switch
    {
        (_, [not ('F' or 'M' or 'K' or 'X'), ..]) => InstrumentKind.Other,
        (null or SecurityType.NO_SECURITY_TYPE or "?", _) => InstrumentKind.Unstated,
        (SecurityType.FUTURE, _) => InstrumentKind.Future,
        (SecurityType.MULTILEG_INSTRUMENT, _) => InstrumentKind.Multileg,
        _ => InstrumentKind.Other,
    };

    /// <summary>FIX 4.3 has the right only in the CFI code. Some clients fill PutOrCall in for a share too.</summary>
    private static OptionRight? RightOf(string? putOrCall, string? cfiCode, decimal? strike, string? type) =>
        (putOrCall, cfiCode) switch
        {
            _ when strike is null && type is SecurityType.COMMON_STOCK or SecurityType.FUTURE => null,
            ("0" or "P", _) or (null, ['O', 'P', ..]) => OptionRight.Put,
            ("1" or "C", _) or (null, ['O', 'C', ..]) => OptionRight.Call,
            _ => null,
        };

    /// <summary>Beside a pair, a currency says which of the two is dealt, and not where the pair is listed.</summary>
    private static bool IsPairOf(string symbol, string? currency) =>
        currency is not null && symbol.Length >= 2 * currency.Length
        && (symbol.StartsWith(currency, StringComparison.OrdinalIgnoreCase)
            || symbol.EndsWith(currency, StringComparison.OrdinalIgnoreCase));

    private static string? UnlessSpot(string? settlement) =>
        settlement is SettlType.REGULAR or "SP" or "SPOT" ? null : settlement;

    [GeneratedRegex($"^{Month}-{Month}$")]
    private static partial Regex Spread();
}
