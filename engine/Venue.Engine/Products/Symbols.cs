using System.Text;
using System.Text.RegularExpressions;

namespace Venue.Engine.Products;

/// <summary>An instrument's identifier under one SecurityIDSource, such as an ISIN under 4.</summary>
internal sealed record SecurityId(string Source, string Id)
{
    /// <summary>The standard's codes are a digit or a capital letter, and a venue's own are numbers from 100.</summary>
    public static bool IsSource(string code) =>
        code is [>= 'A' and <= 'Z'] || (code.Length is > 0 and <= 9 && code.All(char.IsAsciiDigit));
}

/// <summary>What may name a product.</summary>
internal static partial class Symbols
{
    public const int Longest = 64;

    /// <summary>FIX's word for "no symbol".</summary>
    public const string None = "[N/A]";

    public static string Advice { get; } =
        $"1 to {Longest} printable characters, and not {None} or only one or two dots";

    /// <summary>No URL can hold . or .. as a segment.</summary>
    public static bool IsValid(string symbol) =>
        symbol.Length <= Longest && !string.IsNullOrWhiteSpace(symbol) && symbol is not (None or "." or "..")
        && !symbol.AsSpan().ContainsAnyInRange('\0', '\x1F') && !symbol.Contains('\x7F');

    /// <summary>The symbol as FIX carries it for a client that writes UTF-8, a character to each byte.</summary>
    public static string InUtf8(string symbol) =>
        Ascii.IsValid(symbol) ? symbol : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(symbol));

    /// <summary>Latin-1 where that can spell it, and otherwise UTF-8.</summary>
    public static string InFix(string symbol) =>
        symbol.AsSpan().ContainsAnyExceptInRange('\0', '\xFF') ? InUtf8(symbol) : symbol;

    /// <summary>The product whose contract this would be, going by its ending: CT for CTH26. Otherwise empty.</summary>
    public static string StemOf(string symbol) => Contract().Match(symbol).Groups["product"].Value;

    /// <summary>
    /// Whether the symbol ends in this maturity's month code and year, as ESH6 and ESH26 do for 202603.
    /// </summary>
    public static bool Spells(string symbol, string maturity) =>
        maturity.Length >= 6 && int.TryParse(maturity.AsSpan(4, 2), out var month) && month is >= 1 and <= 12
        && MonthlyListing.MonthCodes[month - 1] is var code
        && (symbol.EndsWith($"{code}{maturity[2..4]}", StringComparison.Ordinal)
            || symbol.EndsWith($"{code}{maturity[3]}", StringComparison.Ordinal));

    [GeneratedRegex("^(?<product>.+)([" + MonthlyListing.MonthCodes + "][0-9]{2}|[0-9]{8})$")]
    private static partial Regex Contract();
}
