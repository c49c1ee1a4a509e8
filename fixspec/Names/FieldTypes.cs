using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;

namespace Venue.FixSpec.Names;

/// <summary>The types of a dictionary's fields, as QuickFIX/n checks them.</summary>
internal static class FieldTypes
{
    public const string Text = "STRING";

    /// <summary>
    /// A field is plain text if its type is unknown, or if one of its own values is not of that type.
    /// </summary>
    public static DDField Define(int tag, string name, string type, Dictionary<string, string> values)
    {
        try
        {
            var field = new DDField(tag, name, values, FixNames.Squeezed(type).ToUpperInvariant());
            if (values.Keys.All(field.HasTypeOf))
                return field;
        }
        catch (DictionaryParseException)
        {
            // QuickFIX/n has no other way to say which types it knows.
        }

        return new DDField(tag, name, values, Text);
    }

    public static bool IsData(this DDField field) => field.FixFldType is "DATA" or "XMLDATA";

    public static bool HasTypeOf(this DDField field, string value)
    {
        try
        {
            new DataDictionary { FieldsByTag = { [field.Tag] = field } }
                .CheckValidFormat(new StringField(field.Tag, value));
            return true;
        }
        catch (Exception error)
            when (error is TagException or OverflowException or FormatException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Some value that the field may have.</summary>
    public static string Example(this DDField field) =>
        field.EnumDict.Keys.Order(StringComparer.Ordinal).FirstOrDefault()
        ?? (field.FixFldType == "LOCALMKTDATE" ? "20000101" : null)
        ?? Array.Find(["0", "N", "20000101-00:00:00", "20000101", "00:00:00"], field.HasTypeOf) ?? "0";
}
