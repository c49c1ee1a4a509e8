using System.Text;

namespace Venue.FixSpec.Wire;

/// <summary>
/// A field that the user asked for. It takes the place of a tool's own, and an empty value leaves that out.
/// </summary>
internal sealed record UserField(int Tag, string Value)
{
    public bool IsHeader => FixFields.IsHeader(Tag);

    /// <summary>A tool's own body with these fields: those of the header before it, and the others after it.</summary>
    public static FixWriter Merged(ReadOnlySpan<byte> own, IReadOnlyList<UserField> fields)
    {
        var merged = new FixWriter();
        foreach (var field in fields.Where(field => field.IsHeader))
            field.AddTo(merged);
        for (var each = new FixFields(own); each.MoveNext();)
        {
            var tag = each.Tag;
            if (fields.All(field => field.Tag != tag))
                merged.Add(tag, each.Value);
        }

        foreach (var field in fields.Where(field => !field.IsHeader))
            field.AddTo(merged);
        return merged;
    }

    public static List<UserField> Overlaid(IEnumerable<UserField> under, IReadOnlyList<UserField> over) =>
        [.. under.Where(field => over.All(other => other.Tag != field.Tag)), .. over];

    public void AddTo(FixWriter message)
    {
        if (Value.Length > 0)
            message.Add(Tag, Encoding.UTF8.GetBytes(Value));
    }
}
