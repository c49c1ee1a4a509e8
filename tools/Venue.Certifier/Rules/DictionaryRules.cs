using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>Holds a message to its version's dictionary, or to its sender's own.</summary>
internal static class DictionaryRules
{
    public static void Check(FixMessage message, FixVersion version, DataDictionary? own = null)
    {
        if (WhyNot(message, version, own) is { } why)
            throw new CaseException($"{why} It was {message}");
    }

    /// <summary>Null if the message fits.</summary>
    public static string? WhyNot(FixMessage message, FixVersion version, DataDictionary? own)
    {
        var standard = FixDictionaries.For(version);
        var application = own ?? standard;
        var transport = version.Has(FixFeature.Fixt) ? standard : application;
        try
        {
            var parsed = new QuickFix.Message();
            parsed.FromString(
                System.Text.Encoding.Latin1.GetString(message.Bytes), validate: false, transport, application, null);
            DataDictionary.Validate(
                parsed, transport, application, version.BeginString(), message.Type);
            return null;
        }
        catch (Exception error)
            when (error is QuickFix.QuickFIXException or FormatException or OverflowException or ArgumentException)
        {
            var fault = error is QuickFix.TagException tag
                ? $"{tag.sessionRejectReason.Description}, {FixNames.Standard.Label(tag.Field)}"
                : "its fields cannot be read in their groups";
            return $"{FixNames.Standard.Mention(message.Type)} does not fit the dictionary: {fault}.";
        }
    }
}
