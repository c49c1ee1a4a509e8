using System.Globalization;
using NodaTime.Text;
using Venue.Engine.Values;

namespace Venue.Gateway.Messages;

/// <summary>Reads the text of a field. Each gives null for what it cannot read exactly.</summary>
internal static class FixValues
{
    private const NumberStyles FixNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
    private const int MillisecondsLength = 21;

    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");
    private static readonly InstantPattern TimePattern = InstantPattern.CreateWithInvariantCulture(
        "uuuuMMdd-HH:mm:ss.FFF");

    public static Price? ParsePrice(ReadOnlySpan<byte> text) =>
        PlainPrice(text) ?? (ParseNumber(text) is { } number && Price.TryFrom(number, out var price) ? price : null);

    public static Price? ParsePrice(string text) => ParsePrice(System.Text.Encoding.Latin1.GetBytes(text));

    /// <summary>Most are whole numbers, which are read much faster as such.</summary>
    public static decimal? ParseQuantity(ReadOnlySpan<byte> text) =>
        long.TryParse(text, FixNumber, CultureInfo.InvariantCulture, out var whole) ? whole : ParseNumber(text);

    public static decimal? ParseQuantity(string text) => ParseQuantity(System.Text.Encoding.Latin1.GetBytes(text));

    /// <summary>A decimal rounds away digits beyond its 28th, and an order's terms must not be rounded.</summary>
    public static decimal? ParseNumber(ReadOnlySpan<byte> text) =>
        text.Trim((byte)'0').Length < 28
        && decimal.TryParse(text, FixNumber, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public static LocalDate? ParseDate(string text) =>
        DatePattern.Parse(text) is { Success: true } date ? date.Value : null;

    /// <summary>To the millisecond, as venue time is.</summary>
    public static Instant? ParseTime(string text) =>
        TimePattern.Parse(text[..Math.Min(text.Length, MillisecondsLength)]) is { Success: true } time
            ? time.Value
            : null;

    /// <summary>Reads the usual price, such as 100.25, without the cost of a decimal. Null for any other.</summary>
    private static Price? PlainPrice(ReadOnlySpan<byte> text)
    {
        const int MostWholeDigits = 9;
        var units = 0L;
        var point = text.Length;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit((char)text[i]))
                units = (units * 10) + text[i] - '0';
            else if (text[i] == '.' && point == text.Length)
                point = i;
            else
                return null;
        }

        var decimals = Math.Max(0, text.Length - point - 1);
        if (point is 0 or > MostWholeDigits || decimals > Price.Decimals)
            return null;
        for (; decimals < Price.Decimals; decimals++)
            units *= 10;
        return new Price(units);
    }
}
