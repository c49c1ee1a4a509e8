using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Patterns;

/// <summary>The one way to write a message by hand: its name, and then its fields with | between them.</summary>
internal static class MessageText
{
    /// <summary>The name is null if the text begins with a field.</summary>
    /// <exception cref="RefusedException">Some part is no field.</exception>
    public static (string? Type, List<(string Name, string Value)> Fields) Split(string text)
    {
        text = text.Trim();
        var end = text.AsSpan().IndexOfAny(" \t|=\u0001");
        if (end < 0)
            return (text.Length == 0 ? null : text, []);

        var beginsWithField = end == 0 || text.AsSpan(end).TrimStart().StartsWith('=');
        return beginsWithField ? (null, Fields(text)) : (text[..end], Fields(text[end..]));
    }

    /// <inheritdoc cref="Split"/>
    public static List<(string Name, string Value)> Fields(string text) =>
    [
        .. text.Split(
            ['|', (char)FixWriter.Soh], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(field => field.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
                ? (name, value)
                : throw new RefusedException(
                    $"'{field}' is not a field; give its name or tag and its value, like Side=Buy | 38=5")),
    ];

    /// <summary>The fields to send, with codes in place of the names of values.</summary>
    /// <exception cref="RefusedException">It names the nearest valid word.</exception>
    public static List<UserField> Resolve(IEnumerable<(string Name, string Value)> fields, FixNames names) =>
    [
        .. from field in fields
           let tag = names.Tag(field.Name)
           select new UserField(
               tag, new ValueTemplate(field.Value).Variables.Any() ? field.Value : names.Code(tag, field.Value)),
    ];
}
