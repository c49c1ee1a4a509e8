using System.Text.Json;
using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.Gateway.Dialects;
using Venue.Gateway.Sessions;

namespace Venue.Hosting.Configuration;

/// <summary>
/// Says where a client that validates by its own dictionary would refuse the venue's messages, and what to write.
/// </summary>
internal static class DialectAdvice
{
    private const int MostNotes = 10;

    public static IEnumerable<string> For(GatewaySettings settings)
    {
        var sessions = settings.Sessions.Append(settings.SessionDefaults)
            .Where(session => session.Dialect.Dictionary is not null)
            .ToList();
        return sessions.Select(session => session.Dialect.Dictionary!)
            .Distinct()
            .SelectMany(Notes)
            .Concat(sessions.SelectMany(Gaps));
    }

    private static IEnumerable<string> Notes(UserDictionary dictionary) => dictionary.Notes.Count <= MostNotes
        ? dictionary.Notes
        : dictionary.Notes.Take(MostNotes)
            .Append($"{dictionary.Path} has {dictionary.Notes.Count - MostNotes} more such flaws.");

    private static IEnumerable<string> Gaps(SessionSettings session)
    {
        var isDefaults = string.IsNullOrEmpty(session.Key.CompId);
        var dialect = session.Dialect;
        var version = session.Key.Version is 0 ? FixVersion.Fix44 : session.Key.Version;
        var names = dialect.NamesFor(version);
        var gaps = Missing(dialect, version).ToList();
        if (gaps.Count == 0)
            yield break;

        yield return $"{(isDefaults ? "[session_defaults]" : session.Key)}: {dialect.Dictionary!.Path} requires fields "
            + "that the venue does not always send:";
        foreach (var message in gaps.GroupBy(gap => gap.MessageType))
        {
            var name = message.Key == AddedField.EveryMessage ? "The header" : MessageName(message.Key);
            yield return $"  {name}: {string.Join(", ", message.Select(gap => $"{names.Key(gap.Tag)}({gap.Tag})"))}";
        }

        var messages = dialect.Added.Concat(gaps).GroupBy(field => field.MessageType).Select(message =>
            $"{(message.Key == AddedField.EveryMessage ? "\"*\"" : MessageName(message.Key))} = {{ "
            + $"{string.Join(", ", message.Select(Setting))} }}");
        yield return "Write this line there, with values of your own; or list under echo those that its orders have:";
        yield return $"add = {{ {string.Join(", ", messages)} }}";

        string Setting(AddedField field) => $"{names.Key(field.Tag)} = {JsonSerializer.Serialize(field.Value)}";

        // A user's dictionary may give one MsgType several names, so the standard one comes first.
        string MessageName(string type) => FixNames.For(version).Value(Tags.MsgType, type) ?? type;
    }

    private static IEnumerable<AddedField> Missing(Dialect dialect, FixVersion version)
    {
        var whole = dialect.DictionaryFor(version);
        var header = whole.Header.ReqFields.Where(tag =>
            !SentFields.Envelope.Contains(tag) && !ComesBack(tag, whole.Header.ReqFields))
            .Select(tag => (Type: AddedField.EveryMessage, Tag: tag));
        var bodies = SentFields.MessageTypes(version).Where(dialect.Dictionary!.Messages.ContainsKey).SelectMany(type =>
            whole.Messages[type].ReqFields.Except(SentFields.In(type, version))
                .Where(tag => !(type == MsgType.EXECUTION_REPORT && dialect.Echo.Contains(tag)))
                .Select(tag => (Type: type, Tag: tag)));
        return header.Concat(bodies)
            .Where(gap =>
                !dialect.Added.Any(added =>
                    added.Tag == gap.Tag
                    && (added.MessageType == gap.Type || added.MessageType == AddedField.EveryMessage)))
            .Select(gap => new AddedField(
                gap.Type, gap.Tag,
                whole.GetMapForMessage(gap.Type)?.IsGroup(gap.Tag) == true
                    ? "0"
                    : whole.FieldsByTag[gap.Tag].Example()));
    }

    /// <summary>The venue answers a Logon's sub-ID or location with its opposite, on every message.</summary>
    private static bool ComesBack(int tag, HashSet<int> required) =>
        tag is Tags.SenderSubID or Tags.TargetSubID or Tags.SenderLocationID or Tags.TargetLocationID
        && required.Contains(Gateway.Messages.Routing.Reversed(tag));
}
