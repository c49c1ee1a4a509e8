using Venue.Engine.Values;
using Venue.FixSpec.Names;

namespace Venue.FixSpec.Patterns;

/// <summary>What one field of a message must hold: any of the choices, compared by the field's type.</summary>
internal sealed record FieldPattern(int Tag, IReadOnlyList<ValuePattern> Choices)
{
    /// <summary>Reads one choice as people write it. A code may be given by its name, as in Side=Buy.</summary>
    /// <param name="field">The field's name or tag. Under its tag, a field of one letter may have any value.</param>
    /// <param name="text">A value, which may hold *, or a comparison.</param>
    /// <param name="names">Whose names count.</param>
    /// <exception cref="RefusedException">It names the nearest valid word.</exception>
    public static FieldPattern Read(string field, string text, FixNames names)
    {
        var tag = names.Tag(field);
        var pattern = ValuePattern.Parse(text);
        if (pattern.Operand.Length == 0 || (pattern.IsComparison && ValuePattern.Number(pattern.Operand) is null))
            return new FieldPattern(tag, [ValuePattern.Literal(text)]);
        if (pattern.IsComparison || pattern.Operand.Contains(ValuePattern.AnyText))
            return new FieldPattern(tag, [pattern]);

        var code = names.Code(tag, pattern.Operand);
        var isOneLetter = names.HasOneLetter(tag);
        if (isOneLetter && code.Length > 1 && field != $"{tag}" && names.NearestValue(tag, code) is { } nearest)
            throw new RefusedException($"give the value's FIX code or its name; did you mean {nearest}?");

        // A client may well send the very word, in a field of text.
        var coded = pattern with { Operand = code };
        var mayBeText = pattern.Relation == Relation.Equal
            && !isOneLetter
            && tag != Tags.MsgType
            && names.KindOf(tag) == ValueKind.Text;
        return new FieldPattern(tag, mayBeText && coded != pattern ? [coded, pattern] : [coded]);
    }

    public bool HoldsFor(IReadOnlyList<string> values, ValueKind kind) =>
        Choices.Any(choice => choice.HoldsFor(values, kind));

    public string Describe(FixNames names) => string.Join(" or ", Choices.Select(choice => choice switch
    {
        _ when choice == ValuePattern.Absent => "(absent)",
        _ when choice == ValuePattern.Any => "any value",
        _ => names.Shown(Tag, $"{choice}"),
    }));
}
