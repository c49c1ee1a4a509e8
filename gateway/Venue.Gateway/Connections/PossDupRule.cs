using QuickFix;
using Reason = QuickFix.FixValues.SessionRejectReason;

namespace Venue.Gateway.Connections;

/// <summary>
/// The standard's test cases 2f and 2g. QuickFIX/n checks the OrigSendingTime of a possible duplicate only when its
/// number is too low, and so misses every message that is resent to close a gap.
/// </summary>
internal static class PossDupRule
{
    /// <exception cref="TagException">QuickFIX/n answers it with a Reject, and counts the message.</exception>
    public static void Check(Header header)
    {
        if (!header.IsSetField(Tags.PossDupFlag) || !header.GetBoolean(Tags.PossDupFlag)
            || header.GetString(Tags.MsgType) is MsgType.LOGON or MsgType.LOGOUT or MsgType.SEQUENCE_RESET)
            return;
        if (!header.IsSetField(Tags.OrigSendingTime))
            throw new RequiredTagMissing(Tags.OrigSendingTime);

        // One of the two times may be in whole seconds.
        if (header.GetDateTime(Tags.OrigSendingTime) - header.GetDateTime(Tags.SendingTime) >= TimeSpan.FromSeconds(1))
            throw new LateOrigSendingTimeException();
    }

    private sealed class LateOrigSendingTimeException()
        : TagException(Tags.OrigSendingTime, Reason.SENDING_TIME_ACCURACY_PROBLEM);
}
