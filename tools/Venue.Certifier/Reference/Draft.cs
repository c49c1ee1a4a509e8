namespace Venue.Certifier.Reference;

/// <summary>A message before it has a header. A field with no value is left out.</summary>
internal sealed record Draft(string Type, params (int Tag, object? Value)[] Fields)
{
    public object? this[int tag] => Array.Find(Fields, field => field.Tag == tag).Value;

    /// <summary>A copy with these fields changed, added or taken out.</summary>
    public Draft With(params (int Tag, object? Value)[] changes) =>
        this with { Fields = [.. Fields.Where(field => !Array.Exists(changes, change => change.Tag == field.Tag)), .. changes] };
}
