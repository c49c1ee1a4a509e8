using QuickFix.Fields;
using Venue.Client;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Wire;

internal static class MessageFacts
{
    public static long SeqNum(this FixMessage message) => message.Whole(Tags.MsgSeqNum);

    public static long Whole(this FixMessage message, int tag) => long.TryParse(message[tag], out var number) ? number : 0;

    public static bool Has(this FixMessage message, int tag, char code) => message[tag] is [var only] && only == code;

    public static bool IsPossDup(this FixMessage message) => message.Has(Tags.PossDupFlag, 'Y');

    public static bool IsGarbled(this FixMessage message) =>
        FixFramer.Next(message.Bytes, int.MaxValue, out _) != Framing.Message || !FixFramer.HasRightCheckSum(message.Bytes);

    public static bool IsSessionMessage(string type) => type is MsgType.LOGON or MsgType.LOGOUT or MsgType.HEARTBEAT
        or MsgType.TEST_REQUEST or MsgType.RESEND_REQUEST or MsgType.SEQUENCE_RESET or MsgType.REJECT;

    /// <summary>Whether the venue says no with this message.</summary>
    public static bool IsRefusal(this FixMessage message) => message.Type switch
    {
        MsgType.EXECUTION_REPORT => message.Has(Tags.ExecType, ExecType.REJECTED),
        MsgType.ORDER_MASS_CANCEL_REPORT => message.Has(Tags.MassCancelResponse, MassCancelResponse.CANCEL_REQUEST_REJECTED),
        var type => type is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT or MsgType.ORDER_CANCEL_REJECT
            or MsgType.MARKET_DATA_REQUEST_REJECT or MsgType.LOGOUT,
    };
}
