using System.Text;
using System.Text.Json.Serialization;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// Holds if the field with this key fits any of the patterns, which are written as a <see cref="ValuePattern"/>.
/// </summary>
internal sealed record Condition(string Field, int Key, IReadOnlyList<string> Patterns)
{
    /// <summary>The firm is no field of a message.</summary>
    public const int FirmKey = 0;

    /// <summary>Format version 2 does not store it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public ValueKind Kind { get; init; }

    /// <summary>A field that the request lacks is looked for in its order.</summary>
    public bool Holds(Firm firm, ClientFields request, ClientFields order)
    {
        List<string> values = Key == FirmKey ? [firm.Name] : [];
        foreach (var field in request.Has(Key) ? request : order)
        {
            if (field.Key == Key)
                values.Add(Encoding.Latin1.GetString(field.Value));
        }

        return Patterns.Any(pattern => ValuePattern.Parse(pattern).HoldsFor(values, Kind));
    }
}
