using QuickFix;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.Connections;

internal enum Arrival
{
    /// <summary>QuickFIX/n does the right thing with it.</summary>
    Usual,
    Missing,
    TooLow,
    Duplicate,
    LogoutBehindGap,
}

/// <summary>The rules of FIX's volume 2 for a message's number, where QuickFIX/n departs from them.</summary>
internal static class RecoveryRules
{
    /// <param name="message">What is known of it before it is parsed.</param>
    /// <param name="frame">Its bytes.</param>
    /// <param name="expected">The number that is due.</param>
    /// <param name="isStrict">QuickFIX's scripts want a ResendRequest or a Logout answered whatever its number.</param>
    public static Arrival Judge(InboundMessage message, ReadOnlySpan<byte> frame, long expected, bool isStrict)
    {
        if (message.SeqNum == expected || !message.IsWellFramed)
            return Arrival.Usual;
        if (FixFields.Find(frame, Tags.MsgSeqNum) is null)
            return Arrival.Missing;
        if (message.SeqNum > expected)
            return message.Type == MsgType.LOGOUT[0] && !isStrict ? Arrival.LogoutBehindGap : Arrival.Usual;

        var isResend = FixFields.Find(frame, Tags.PossDupFlag) == "Y";
        var isGapFill = message.Type == MsgType.SEQUENCE_RESET[0] && FixFields.Find(frame, Tags.GapFillFlag) == "Y";
        if (isGapFill && isResend)
            return IsObeyed(frame, expected) ? Arrival.Duplicate : Arrival.Usual;
        if (isGapFill || (message.Type == MsgType.RESEND_REQUEST[0] && !isStrict))
            return isResend ? Arrival.Duplicate : Arrival.TooLow;
        return Arrival.Usual;
    }

    /// <summary>Test case 10e: a gap fill must move the number on.</summary>
    /// <exception cref="TagException">QuickFIX/n answers it with a Reject.</exception>
    public static void CheckGapFill(Message reset)
    {
        if (reset.Optional(Tags.GapFillFlag) == "Y"
            && reset.SeqNum(Tags.NewSeqNo) <= reset.Header.SeqNum(Tags.MsgSeqNum))
            throw new IncorrectTagValue(Tags.NewSeqNo);
    }

    private static bool IsObeyed(ReadOnlySpan<byte> gapFill, long expected) =>
        long.TryParse(FixFields.Find(gapFill, Tags.NewSeqNo), out var next) && next <= expected;
}
