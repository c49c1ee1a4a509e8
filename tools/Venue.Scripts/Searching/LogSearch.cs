using System.Buffers;
using System.Text;
using Venue.Engine.Values;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Scripts.Searching;

/// <summary>Picks messages out of a log. Most are ruled out by their bytes, without being taken apart.</summary>
internal static class LogSearch
{
    private const int MostReadings = 8;

    private static readonly int[] NameTags = [Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.BusinessRejectRefID];

    /// <summary>The messages that match any of the patterns.</summary>
    public static IEnumerable<LoggedMessage> Where(LogFiles log, IReadOnlyList<MessagePattern> patterns)
    {
        var needs = patterns.Select(pattern => pattern.Fields.Select(field => Need(field, pattern)).ToArray())
            .ToArray();
        return log.Read(MayMatch).Where(logged => patterns.Any(pattern => pattern.Matches(logged.Message)));

        bool MayMatch(ReadOnlySpan<byte> message)
        {
            foreach (var all in needs)
            {
                var met = 0;
                while (met < all.Length && Has(message, all[met]))
                    met++;
                if (met == all.Length)
                    return true;
            }

            return false;
        }
    }

    /// <summary>
    /// The story of each order that has had this ClOrdID or OrderID. A name may lead back to earlier ones, so the log
    /// is read again until a reading finds no new name.
    /// </summary>
    public static IEnumerable<LoggedMessage> Order(LogFiles log, string id)
    {
        log.KeepInput();
        HashSet<string> names = [id];
        List<LoggedMessage> found = [];
        for (var (reading, known) = (0, 0); reading < MostReadings && known < names.Count; reading++)
        {
            known = names.Count;
            found = Naming(log, names);
        }

        var stories = KeptStory.AllIn(found).Where(story => story.Names.Exists(name => name.Id == id));
        var told = stories.SelectMany(story => story.Messages).ToHashSet(ReferenceEqualityComparer.Instance);
        return found.Where(told.Contains);
    }

    private static List<LoggedMessage> Naming(LogFiles log, HashSet<string> names)
    {
        List<LoggedMessage> found = [];
        HashSet<(string, string?)> requests = [];
        var sought = Sought(names);
        var text = new char[1 << 10];
        foreach (var logged in log.Read(MayName))
        {
            var own = NameTags.SelectMany(logged.Message.Values).Where(OrderStories<KeptStory>.IsOrderId).ToList();
            if (!own.Exists(names.Contains) && !requests.Contains((logged.Target, logged[Tags.RefSeqNum])))
                continue;

            found.Add(logged);
            if (Roles.IsOrderRequest(logged.Type))
                requests.Add((logged.Sender, logged[Tags.MsgSeqNum] ?? ""));

            // A list names other orders too.
            if (logged.Type != MsgType.ORDER_LIST && !own.TrueForAll(names.Contains))
            {
                names.UnionWith(own);
                sought = Sought(names);
            }
        }

        return found;

        bool MayName(ReadOnlySpan<byte> message)
        {
            if (text.Length < message.Length)
                text = new char[message.Length];
            return text.AsSpan(0, Encoding.Latin1.GetChars(message, text)).ContainsAny(sought);
        }
    }

    private static SearchValues<string> Sought(HashSet<string> names) =>
        SearchValues.Create([.. names.Select(name => $"={name}\u0001"), "\u000145="], StringComparison.Ordinal);

    /// <summary>
    /// The bytes of which a matching message has at least one. There are none for a field that may be absent.
    /// </summary>
    private static byte[][] Need(FieldPattern field, MessagePattern pattern)
    {
        var kind = pattern.Names.KindOf(field.Tag);
        return field.HoldsFor([], kind) ? [] : [.. field.Choices.Select(Bytes)];

        byte[] Bytes(ValuePattern choice)
        {
            var isExact = choice.Relation == Relation.Equal
                && !choice.Operand.Contains(ValuePattern.AnyText)
                && (kind == ValueKind.Text
                    || (kind == ValueKind.Unknown && ValuePattern.Number(choice.Operand) is null));
            return Encoding.Latin1.GetBytes(
                isExact ? $"{field.Tag}={choice.Operand}{(char)FixWriter.Soh}" : $"{field.Tag}=");
        }
    }

    private static bool Has(ReadOnlySpan<byte> message, byte[][] any)
    {
        foreach (var bytes in any)
        {
            if (message.IndexOf(bytes) >= 0)
                return true;
        }

        return any.Length == 0;
    }
}
