using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

/// <summary>A message before it has a header. A field with no value is left out.</summary>
internal sealed record Draft(string Type, params (int Tag, object? Value)[] Fields)
{
    public static Draft Of(string type, FixWriter body) =>
        new(type, [.. new FixMessage(body.Written).Fields.Select(field => (field.Tag, (object?)field.Value))]);

    public object? this[int tag] => Array.Find(Fields, field => field.Tag == tag).Value;

    /// <summary>A copy with these fields changed, added or taken out.</summary>
    public Draft With(params (int Tag, object? Value)[] changes) =>
        this with
        {
            Fields = [.. Fields.Where(field => !Array.Exists(changes, change => change.Tag == field.Tag)), .. changes]
        };

    /// <summary>Writes the fields, those of the header first.</summary>
    public FixWriter AddTo(FixWriter message)
    {
        foreach (var (tag, value) in Fields.OrderBy(field => !FixFields.IsHeader(field.Tag)))
            message.Add(tag, Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture));
        return message;
    }
}
