using System.Text.RegularExpressions;

namespace Venue.FixSpec.Patterns;

/// <summary>A value with variables in braces, such as {run}-1. Whoever fills it says what the names mean.</summary>
internal sealed partial class ValueTemplate(string text)
{
    /// <summary>Text and names take turns, beginning with text.</summary>
    private readonly string[] _parts = Variable().Split(text);

    public IEnumerable<string> Variables => _parts.Where((_, index) => index % 2 == 1);

    /// <summary>The variable, if the value is nothing else.</summary>
    public string? OnlyVariable => _parts is ["", var name, ""] ? name : null;

    /// <summary>What stays as it was written, for a name that means nothing where it stands.</summary>
    public static string AsText(string name) => $"{{{name}}}";

    /// <summary>Null if a variable has no value. A value is never searched for further variables.</summary>
    public string? Fill(Func<string, string?> valueOf)
    {
        var filled = _parts[0];
        for (var index = 1; index < _parts.Length; index += 2)
        {
            if (valueOf(_parts[index]) is not { } value)
                return null;
            filled += value + _parts[index + 1];
        }

        return filled;
    }

    [GeneratedRegex(@"\{(\w[\w .+-]*)\}")]
    private static partial Regex Variable();
}
