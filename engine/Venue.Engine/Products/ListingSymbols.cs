using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// Spells the symbol of a book that is listed on demand. Requests find the book by it, so a spelling never changes.
/// </summary>
internal static partial class ListingSymbols
{
    private const int DigestLength = 12;

    /// <summary>Such as "XYZ 202603 C200", "BRK.B" or "EUR/USD value 1M".</summary>
    public static string OfContract(string stem, string? maturity, InstrumentTraits traits)
    {
        var symbol = new StringBuilder(stem);
        if (traits.Suffix is { } suffix)
            symbol.Append($".{suffix}");
        if (maturity is not null && !stem.EndsWith(maturity, StringComparison.Ordinal)
            && !(maturity.Length == 6 && Symbols.Spells(stem, maturity)))
            symbol.Append($" {maturity}");
        if (traits.Right is not null || traits.Strike is not null)
        {
            var letter = traits.Right switch { OptionRight.Call => 'C', OptionRight.Put => 'P', _ => 'K' };
            symbol.Append($" {letter}{Plain(traits.Strike)}");
        }

        if (traits.Settlement is { } settlement)
            symbol.Append($" value {settlement}");
        return Shortened(symbol.ToString());
    }

    /// <summary>Such as "XYZ XNAS USD". The number is for a symbol that something else has taken.</summary>
    public static string OfListing(string contract, InstrumentTraits traits, int number)
    {
        string?[] words = [contract, traits.ListingExchange, traits.Currency, number > 1 ? $"#{number}" : null];
        return Shortened(string.Join(' ', words.OfType<string>()));
    }

    /// <summary>Such as "(+1 ES 202603, -1 ES 202606)", in whatever order the legs come.</summary>
    public static string OfSpread(string? label, IEnumerable<(string Symbol, Side? Side, decimal Ratio)> legs)
    {
        var spelt = legs.OrderBy(leg => leg.Symbol, StringComparer.Ordinal).Select(leg =>
            $"{leg.Side switch { Side.Buy => "+", Side.Sell => "-", _ => "" }}{Plain(leg.Ratio)} {leg.Symbol}");
        return Shortened($"{label} ({string.Join(", ", spelt)})".TrimStart());
    }

    /// <summary>The parts of a symbol such as "ES 202603", for a listing that did not keep them.</summary>
    public static (string Root, string? Maturity) Split(string symbol) =>
        Dated().Match(symbol) is { Success: true } parts
            ? (parts.Groups["root"].Value, parts.Groups["maturity"].Value)
            : (symbol, null);

    private static string? Plain(decimal? number) => number?.ToString("0.############################", null);

    private static string Shortened(string symbol)
    {
        if (symbol.Length <= Symbols.Longest)
            return symbol;

        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(symbol)));
        return $"{symbol[..(Symbols.Longest - DigestLength - 1)]}~{digest[..DigestLength]}";
    }

    [GeneratedRegex("^(?<root>.+) (?<maturity>[0-9]{6}([0-9w][0-9])?)$")]
    private static partial Regex Dated();
}
