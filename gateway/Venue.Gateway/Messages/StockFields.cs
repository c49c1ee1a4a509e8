using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Messages;

/// <summary>What a version's stock dictionary lets a message have, outside its groups.</summary>
internal static class StockFields
{
    /// <summary>False too for a group's count and for a length, which mean nothing alone.</summary>
    public static bool Allow(FixVersion version, string messageType, int tag, string value) =>
        FixDictionaries.For(version).GetMapForMessage(messageType) is { } layout
        && Stands(layout, tag)
        && Fits(layout.Fields[tag], value);

    public static bool Stands(DDMap layout, int tag) =>
        layout.Fields.TryGetValue(tag, out var field) && !layout.IsGroup(tag) && !field.IsData()
        && FixFields.DataTagAfter(tag) == 0;

    public static bool Fits(DDField field, string value) =>
        field.HasTypeOf(value) && (field.FieldType == typeof(StringField) || value is not ['+', ..])
        && (!field.HasEnums()
            || (field.IsMultipleValueFieldWithEnums ? value.Split(' ') : [value]).All(field.EnumDict.ContainsKey));
}
