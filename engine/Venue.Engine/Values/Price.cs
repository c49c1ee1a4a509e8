using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Venue.Engine.Values;

/// <summary>An exact price, difference or offset: a whole number of hundred-millionths.</summary>
internal readonly record struct Price(long Units) : IComparable<Price>
{
    public const int Decimals = 8;
    public const int MaxTextLength = 21;

    /// <summary>The largest size of a price, which leaves room to add several without overflow.</summary>
    public const decimal Largest = 1_000_000_000m;

    private const long Scale = 100_000_000;

    public static Price Zero => default;

    /// <summary>Stands in for the price of an instrument that has never had one.</summary>
    public static Price Nominal => new(100 * Scale);

    public static Price From(decimal value) => TryFrom(value, out var price)
        ? price
        : throw new RefusedException(
            $"{value} is not a price: use at most {Decimals} decimals and a size of at most {Largest}.");

    public static bool TryFrom(decimal value, out Price price)
    {
        price = default;
        if (Math.Abs(value) > Largest || decimal.Round(value, Decimals) != value)
            return false;

        price = new Price((long)(value * Scale));
        return true;
    }

    /// <summary>The average of a sum of price × lots, halves away from zero.</summary>
    public static Price Average(Int128 value, long lots)
    {
        if (lots == 0)
            return Zero;

        var half = Int128.IsNegative(value) ? -lots / 2 : lots / 2;
        var sum = value + half;

        // Dividing 128 bits takes many times as long, and few sums need it.
        return new Price(sum == (long)sum && lots > 0 ? (long)sum / lots : (long)(sum / lots));
    }

    /// <summary>A sum of price × lots as an ordinary number.</summary>
    /// <exception cref="OverflowException">It is too large for one.</exception>
    public static decimal Points(BigInteger value) => (decimal)(value / Scale) + ((decimal)(value % Scale) / Scale);

    public static Price Min(Price left, Price right) => left < right ? left : right;

    public static Price Max(Price left, Price right) => left > right ? left : right;

    public static Price operator +(Price left, Price right) => new(checked(left.Units + right.Units));

    public static Price operator -(Price left, Price right) => new(checked(left.Units - right.Units));

    public static Price operator -(Price price) => new(-price.Units);

    public static Price operator *(Price price, int times) => new(checked(price.Units * times));

    public static bool operator <(Price left, Price right) => left.Units < right.Units;

    public static bool operator >(Price left, Price right) => left.Units > right.Units;

    public static bool operator <=(Price left, Price right) => left.Units <= right.Units;

    public static bool operator >=(Price left, Price right) => left.Units >= right.Units;

    public int CompareTo(Price other) => Units.CompareTo(other.Units);

    public Int128 Times(Lots lots) => Math.BigMul(Units, lots.Count);

    /// <summary>For a whole position or window, whose value has no bound.</summary>
    public BigInteger TimesAll(Int128 lots) => (BigInteger)lots * Units;

    public bool IsOn(Price tick) => Units % tick.Units == 0;

    /// <summary>Rounds toward minus infinity, so a negative price moves away from zero.</summary>
    public Price FloorTo(Price tick)
    {
        var excess = Units % tick.Units;
        return new Price(Units - (excess < 0 ? excess + tick.Units : excess));
    }

    public Price CeilingTo(Price tick) => -(-this).FloorTo(tick);

    public decimal ToDecimal() => (decimal)Units / Scale;

    /// <summary>Writes the shortest exact decimal and returns its length.</summary>
    public int Format(Span<byte> text)
    {
        var length = 0;
        if (Units < 0)
            text[length++] = (byte)'-';

        var (whole, fraction) = Math.DivRem(Math.Abs(Units), Scale);
        Utf8Formatter.TryFormat(whole, text[length..], out var digits);
        length += digits;
        if (fraction == 0)
            return length;

        // Adding Scale keeps the fraction's leading zeros; the point then replaces the leading 1.
        Utf8Formatter.TryFormat(Scale + fraction, text[length..], out digits);
        text[length] = (byte)'.';
        return text[..(length + digits)].TrimEnd((byte)'0').Length;
    }

    /// <summary>The price as traders write it, with at least as many decimals as the tick.</summary>
    public string ToString(Price tick) =>
        ToDecimal().ToString($"F{Math.Max(tick.ToDecimal().Scale, ToDecimal().Scale)}", CultureInfo.InvariantCulture);

    public override string ToString()
    {
        Span<byte> text = stackalloc byte[MaxTextLength];
        return Encoding.ASCII.GetString(text[..Format(text)]);
    }
}
