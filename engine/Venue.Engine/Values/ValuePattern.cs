using System.Globalization;

namespace Venue.Engine.Values;

/// <summary>How two values of a field are compared. The journal stores these names.</summary>
internal enum ValueKind
{
    /// <summary>For a field of no known type: 100 equals 100.0, but 007 is not 7.</summary>
    Unknown,
    Text,
    Number,

    /// <summary>Zeros at the end of the fraction of a second do not count.</summary>
    Time,
}

internal enum Relation
{
    Equal,
    NotEqual,
    Above,
    Below,
    AtLeast,
    AtMost,
}

/// <summary>What one field must hold: a value in which * is any text, or a comparison such as >= 1000.</summary>
internal sealed record ValuePattern(Relation Relation, string Operand)
{
    public const string AnyText = "*";

    private static readonly (string Sign, Relation Relation)[] Signs =
    [
        (">=", Relation.AtLeast), ("<=", Relation.AtMost), ("!=", Relation.NotEqual),
        (">", Relation.Above), ("<", Relation.Below), ("=", Relation.Equal),
    ];

    public static ValuePattern Any { get; } = new(Relation.Equal, AnyText);

    public static ValuePattern Absent { get; } = new(Relation.NotEqual, AnyText);

    /// <summary>Set for a value that came from a message, in which * means only itself.</summary>
    public bool IsLiteral { get; private init; }

    public bool IsComparison => Relation is not (Relation.Equal or Relation.NotEqual);

    public static ValuePattern Parse(string text)
    {
        foreach (var (sign, relation) in Signs)
        {
            if (text.StartsWith(sign, StringComparison.Ordinal))
                return new ValuePattern(relation, text[sign.Length..].Trim());
        }

        return new ValuePattern(Relation.Equal, text);
    }

    public static ValuePattern Literal(string value) => new(Relation.Equal, value) { IsLiteral = true };

    public static decimal? Number(ReadOnlySpan<char> text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    public static bool AreEqual(string one, string other, ValueKind kind) => one == other || kind switch
    {
        ValueKind.Number => IsSameNumber(one, other),
        ValueKind.Unknown => (one.Contains('.') || other.Contains('.')) && IsSameNumber(one, other),
        ValueKind.Time => WithoutTrailingZeros(one) == WithoutTrailingZeros(other),
        _ => false,
    };

    /// <summary>
    /// The values are those of every entry of a group, and any one may meet it. With !=, none may be equal.
    /// </summary>
    public bool HoldsFor(IReadOnlyList<string> values, ValueKind kind) => Relation switch
    {
        Relation.Equal => values.Any(value => Fits(value, kind)),
        Relation.NotEqual => !values.Any(value => Fits(value, kind)),
        Relation.Above => values.Any(value => Number(value) > Number(Operand)),
        Relation.Below => values.Any(value => Number(value) < Number(Operand)),
        Relation.AtLeast => values.Any(value => Number(value) >= Number(Operand)),
        _ => values.Any(value => Number(value) <= Number(Operand)),
    };

    public override string ToString() =>
        Relation == Relation.Equal ? Operand : $"{Array.Find(Signs, each => each.Relation == Relation).Sign} {Operand}";

    private static bool IsSameNumber(string one, string other) => Number(one) is { } number && number == Number(other);

    private static string WithoutTrailingZeros(string time) =>
        time.Contains('.') ? time.TrimEnd('0').TrimEnd('.') : time;

    private static bool FitsAround(ReadOnlySpan<char> value, string[] pieces)
    {
        if (!value.StartsWith(pieces[0]))
            return false;

        value = value[pieces[0].Length..];
        foreach (var piece in pieces[1..^1])
        {
            var at = value.IndexOf(piece);
            if (at < 0)
                return false;
            value = value[(at + piece.Length)..];
        }

        return value.EndsWith(pieces[^1]);
    }

    private bool Fits(string value, ValueKind kind) =>
        !IsLiteral && Operand.Contains(AnyText)
            ? FitsAround(value, Operand.Split(AnyText))
            : AreEqual(value, Operand, kind);
}
