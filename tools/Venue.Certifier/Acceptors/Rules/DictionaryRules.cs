using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Rules;

/// <summary>Holds a message to its version's dictionary, or to its sender's own.</summary>
internal static class DictionaryRules
{
    public static void Check(FixMessage message, FixVersion version, DataDictionary? own = null)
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
        }
        catch (QuickFix.QuickFIXException error)
        {
            var fault = error is QuickFix.TagException tag
                ? $"{tag.sessionRejectReason.Description}, {FixNames.Standard.Label(tag.Field)}"
                : error.Message;
            throw new CaseException(
                $"{FixNames.Standard.Mention(message.Type)} does not fit the dictionary: {fault}. It was {message}");
        }
    }
}
