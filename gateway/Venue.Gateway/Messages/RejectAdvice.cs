using QuickFix;
using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.FixSpec;
using SessionSettings = Venue.Gateway.Sessions.SessionSettings;

namespace Venue.Gateway.Messages;

/// <summary>What a client must change in a message that the session layer refuses.</summary>
internal static class RejectAdvice
{
    /// <summary>QuickFIX/n's MaxLatency, which the venue leaves as it is.</summary>
    public const int ClockSeconds = 120;

    public static string Clock { get; } = $"Set SendingTime(52) to UTC, within {ClockSeconds} seconds of the real time";

    /// <param name="reason">A SessionRejectReason(373), which FIX 4.2 lacks for some faults.</param>
    /// <param name="tag">The field at fault, or 0.</param>
    /// <param name="session">Whose dictionary names the field.</param>
    public static string For(int? reason, int tag, SessionSettings session)
    {
        var field = Label(tag, session);
        return reason switch
        {
            SessionRejectReason.REQUIRED_TAG_MISSING => $"Add {field}.",
            SessionRejectReason.INVALID_TAG_NUMBER or SessionRejectReason.UNDEFINED_TAG =>
                $"Leave out tag {tag}, which {Source(session)} does not define.",
            SessionRejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE => $"Leave {field} out of this message.",
            SessionRejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE => $"Give {field} a value, or leave it out.",
            SessionRejectReason.VALUE_IS_INCORRECT when tag == 0 =>
                "NewSeqNo(36) may not be below the next MsgSeqNum that is due.",
            SessionRejectReason.VALUE_IS_INCORRECT when tag == Tags.NewSeqNo =>
                "A gap fill's NewSeqNo(36) must be above its own MsgSeqNum(34).",
            SessionRejectReason.VALUE_IS_INCORRECT =>
                $"Give {field} one of the values that {Source(session)} lists for it.",
            SessionRejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE => $"Write {field} as {FormatOf(tag, session)}.",
            SessionRejectReason.COMPID_PROBLEM => "Keep the SenderCompID(49) and TargetCompID(56) of the Logon.",
            SessionRejectReason.SENDINGTIME_ACCURACY_PROBLEM => $"{Clock}, and not before OrigSendingTime(122).",
            SessionRejectReason.INVALID_MSGTYPE => $"Use a MsgType(35) that {Source(session)} defines.",
            SessionRejectReason.TAG_APPEARS_MORE_THAN_ONCE => $"Send {field} only once.",
            SessionRejectReason.TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER =>
                $"Move {field}: the header comes first, and the trailer last.",
            SessionRejectReason.INCORRECT_NUMINGROUP_COUNT_FOR_REPEATING_GROUP =>
                $"Set {field} to the number of entries that follow.",
            _ => $"Check {field}: send a field once, and begin each entry of a group with the group's first field.",
        };
    }

    /// <summary>Says which of a message's values is not of its field's type.</summary>
    public static string ForUnreadable(FieldMap message, SessionSettings session) =>
        For(SessionRejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE, Unreadable(message, session).FirstOrDefault(),
            session);

    private static DataDictionary DictionaryOf(SessionSettings session) =>
        session.Dialect.DictionaryFor(session.Key.Version);

    private static string Source(SessionSettings session) =>
        session.Dialect.Dictionary is null ? session.Key.Version.Name() : "the session's dictionary";

    private static IEnumerable<int> Unreadable(FieldMap fields, SessionSettings session) =>
        fields.Where(field => !IsWellFormed(field.Value, session)).Select(field => field.Key)
            .Concat(fields.GetGroupTags().SelectMany(tag => Enumerable.Range(1, fields.GroupCount(tag))
                .SelectMany(number => Unreadable(fields.GetGroup(number, tag), session))));

    private static bool IsWellFormed(IField field, SessionSettings session)
    {
        try
        {
            DictionaryOf(session).CheckValidFormat(field);
            return true;
        }
        catch (TagException)
        {
            return false;
        }
    }

    private static string Label(int tag, SessionSettings session) => tag == 0 ? "each field"
        : DictionaryOf(session).FieldsByTag.GetValueOrDefault(tag) is { } field ? $"{field.Name}({tag})" : $"tag {tag}";

    private static string FormatOf(int tag, SessionSettings session) =>
        DictionaryOf(session).FieldsByTag.GetValueOrDefault(tag)?.FixFldType switch
        {
            "INT" or "SEQNUM" or "LENGTH" or "NUMINGROUP" => "a whole number",
            "PRICE" or "QTY" or "AMT" or "FLOAT" or "PRICEOFFSET" or "PERCENTAGE" =>
                "a plain number, such as 12 or 12.5",
            "CHAR" => "one character",
            "BOOLEAN" => "Y or N",
            "UTCTIMESTAMP" => "YYYYMMDD-HH:MM:SS or YYYYMMDD-HH:MM:SS.sss",
            _ => $"{Source(session)} spells its type",
        };
}
