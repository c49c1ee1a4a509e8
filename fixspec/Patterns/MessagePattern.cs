using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Patterns;

/// <summary>The fields that a message must have, written as NewOrderSingle Symbol=AAPL | OrderQty=>100.</summary>
internal sealed record MessagePattern(IReadOnlyList<FieldPattern> Fields, FixNames Names)
{
    /// <summary>
    /// Whether a tag must have just the values given for it, in order. Otherwise any entry of a group will do.
    /// </summary>
    public bool IsInOrder { get; init; }

    /// <summary>Whether even a number must be the same to the letter, as in QuickFIX's own scripts.</summary>
    public bool ComparesText { get; init; }

    /// <exception cref="RefusedException">It names the nearest valid word.</exception>
    public static MessagePattern Parse(string text, FixNames names)
    {
        var (type, pairs) = MessageText.Split(text);
        if (pairs.Find(pair => pair.Value.Length == 0) is { Name: { } empty })
            throw new RefusedException($"give {empty} a value, or write {empty}=!=* for a field that is absent");

        var fields = pairs.ConvertAll(pair => FieldPattern.Read(pair.Name, pair.Value, names));
        if (type is not null)
            fields.Insert(0, new FieldPattern(Tags.MsgType, [ValuePattern.Literal(names.Type(type))]));
        return new MessagePattern(fields, names);
    }

    public bool Matches(FixMessage message) => !Unmet(message).Any();

    public IEnumerable<FieldPattern> Unmet(FixMessage message) => IsInOrder
        ? Fields.GroupBy(field => field.Tag)
            .Where(same => !HoldInOrder([.. same], message.Values(same.Key)))
            .SelectMany(same => same)
        : Fields.Where(field => !Holds(field, message.Values(field.Tag)));

    public override string ToString() => string.Join('|', Fields.Select(field =>
        $"{field.Tag}={(FixText.IsSecret(field.Tag) ? "***" : field.Choices[0].ToString())}"));

    private bool Holds(FieldPattern field, List<string> values) =>
        field.HoldsFor(values, ComparesText ? ValueKind.Text : Names.KindOf(field.Tag));

    private bool HoldInOrder(List<FieldPattern> wanted, List<string> values) => values.Count == 0
        ? wanted.TrueForAll(field => Holds(field, []))
        : wanted.Count == values.Count && wanted.Zip(values).All(pair => Holds(pair.First, [pair.Second]));
}
