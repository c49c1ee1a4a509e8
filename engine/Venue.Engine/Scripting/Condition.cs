using System.Globalization;
using System.Text;
using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Scripting;

/// <summary>Holds if the field with this key fits any of the patterns: a value with *, or a comparison.</summary>
internal sealed record Condition(string Field, int Key, IReadOnlyList<string> Patterns)
{
    /// <summary>The firm is no field of a message.</summary>
    public const int FirmKey = 0;

    private static readonly string[] Operators = [">=", "<=", "!=", ">", "<", "="];

    /// <summary>A pattern with no operator has "=".</summary>
    public static (string Operator, string Operand) Split(string pattern) =>
        Array.Find(Operators, sign => pattern.StartsWith(sign, StringComparison.Ordinal)) is { } given
            ? (given, pattern[given.Length..].Trim())
            : ("=", pattern);

    public static decimal? Number(string text) => decimal.TryParse(
        text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        ? number
        : null;

    /// <summary>A field that the request lacks is looked for in its order.</summary>
    public bool Holds(Firm firm, ClientFields request, ClientFields order)
    {
        List<string> values = Key == FirmKey ? [firm.Name] : [];
        foreach (var field in request.Has(Key) ? request : order)
        {
            if (field.Key == Key)
                values.Add(Encoding.Latin1.GetString(field.Value));
        }

        return Patterns.Select(Split).Any(pattern => pattern.Operator switch
        {
            "=" => values.Exists(value => Equal(value, pattern.Operand)),
            "!=" => !values.Exists(value => Equal(value, pattern.Operand)),
            ">" => values.Exists(value => Number(value) > Number(pattern.Operand)),
            "<" => values.Exists(value => Number(value) < Number(pattern.Operand)),
            ">=" => values.Exists(value => Number(value) >= Number(pattern.Operand)),
            _ => values.Exists(value => Number(value) <= Number(pattern.Operand)),
        });
    }

    /// <summary>100 equals 100.0, but an account 007 is not 7.</summary>
    private static bool Equal(string value, string pattern) => pattern.Contains('*')
        ? Fits(value, pattern.Split('*'))
        : value == pattern || ((value + pattern).Contains('.') && Number(value) is { } number && number == Number(pattern));

    private static bool Fits(ReadOnlySpan<char> value, string[] pieces)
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
}
