using System.Globalization;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;
using Venue.Runtime.Text;

namespace Venue.Testing;

/// <summary>The fields that an awaited message must have, written as 35=D|Symbol=AAPL.</summary>
internal sealed class MessagePattern(string text)
{
    private const string AnyValue = "*";

    private readonly List<(int Tag, string Value)> _fields =
        [.. text.Split(['|', (char)FixWriter.Soh], StringSplitOptions.RemoveEmptyEntries).Select(Field)];

    public static int TagOf(string name) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var tag) || StandardNames.Fields.TryGetValue(name, out tag)
            ? tag
            : throw new TestVenueException(
                $"FIX has no field {name}; give its tag, or did you mean {Spelling.Nearest(name, StandardNames.Fields.Keys)}?");

    public bool Matches(SessionMessage message) => _fields.TrueForAll(field => Has(message, field));

    /// <summary>Of two messages, the one of the right type is nearer, and then the one that lacks fewer fields.</summary>
    public (bool IsOtherType, int Lacking) DistanceTo(SessionMessage message) =>
        (Lacking(message).Any(field => field.Tag == Tags.MsgType), Lacking(message).Count());

    public IEnumerable<string> Differences(SessionMessage message) => Lacking(message).Select(field =>
    {
        var label = FixGlossary.For(FixVersion.Fix44).Name(field.Tag) is { } name ? $"{name}({field.Tag})" : $"tag {field.Tag}";
        return message.Values(field.Tag) is not [_, ..] found ? $"{label} is missing"
            : FixText.IsSecret(field.Tag) ? $"{label} differs"
            : $"{label} is {FixText.Printable(string.Join(", ", found))}, not {field.Value}";
    });

    public override string ToString() =>
        string.Join('|', _fields.Select(field => $"{field.Tag}={(FixText.IsSecret(field.Tag) ? "***" : field.Value)}"));

    private static (int Tag, string Value) Field(string pair) => pair.Split('=', 2) is [{ Length: > 0 } name, { Length: > 0 } value]
        ? (TagOf(name.Trim()), value)
        : throw new TestVenueException($"'{pair}' is not a field and its value; write the fields like 35=D|Symbol=AAPL.");

    private static bool Has(SessionMessage message, (int Tag, string Value) field) => message.Values(field.Tag).Any(value =>
        field.Value == AnyValue || value == field.Value || IsCalled(field.Tag, value, field.Value)
        || (IsAmount(field.Tag) && Amount(value) is { } amount && amount == Amount(field.Value)));

    /// <summary>A code may be given by its name, as in Side=Buy.</summary>
    private static bool IsCalled(int tag, string code, string name) =>
        FixGlossary.For(FixVersion.Fix44).Meaning(tag, code) is { } meaning
        && StandardNames.Squeezed(meaning).Equals(StandardNames.Squeezed(name), StringComparison.OrdinalIgnoreCase);

    /// <summary>A price of 100.0 is 100, but a ClOrdID of 01 is not 1.</summary>
    private static bool IsAmount(int tag) =>
        FixDictionaries.For(FixVersion.Fix44).FieldsByTag.GetValueOrDefault(tag)?.FieldType == typeof(DecimalField);

    private static decimal? Amount(string value) =>
        decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount) ? amount : null;

    private IEnumerable<(int Tag, string Value)> Lacking(SessionMessage message) => _fields.Where(field => !Has(message, field));
}
