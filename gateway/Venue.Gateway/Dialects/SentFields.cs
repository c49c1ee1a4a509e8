using System.Collections.Frozen;
using Venue.FixSpec;

namespace Venue.Gateway.Dialects;

/// <summary>The messages that the venue sends, and the fields that each is sure to have.</summary>
internal static class SentFields
{
    /// <summary>Beyond what the version itself requires.</summary>
    private static readonly OrderedDictionary<string, int[]> Always = new()
    {
        [MsgType.LOGON] = [],
        [MsgType.HEARTBEAT] = [],
        [MsgType.TEST_REQUEST] = [],
        [MsgType.RESEND_REQUEST] = [],
        [MsgType.REJECT] = [Tags.Text],
        [MsgType.SEQUENCE_RESET] = [Tags.GapFillFlag],
        [MsgType.LOGOUT] = [],
        [MsgType.EXECUTION_REPORT] =
            [Tags.ClOrdID, Tags.Symbol, Tags.OrderQty, Tags.OrdType, Tags.TimeInForce, Tags.AvgPx, Tags.TransactTime],
        [MsgType.ORDER_CANCEL_REJECT] = [Tags.OrigClOrdID, Tags.TransactTime, Tags.CxlRejReason, Tags.Text],
        [MsgType.BUSINESS_MESSAGE_REJECT] = [Tags.RefSeqNum, Tags.Text],
        [MsgType.ORDER_MASS_CANCEL_REPORT] = [Tags.ClOrdID],
        [MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH] = [Tags.MDReqID, Tags.Symbol],
        [MsgType.MARKET_DATA_INCREMENTAL_REFRESH] = [Tags.MDReqID],
        [MsgType.MARKET_DATA_REQUEST_REJECT] = [Tags.Text],
        [MsgType.SECURITY_LIST] = [Tags.SecurityReqID, Tags.SecurityResponseID, Tags.SecurityRequestResult],
        [MsgType.SECURITY_DEFINITION] = [Tags.SecurityReqID, Tags.SecurityResponseID, Tags.SecurityResponseType],
        [MsgType.SECURITY_STATUS] = [Tags.Symbol, Tags.SecurityTradingStatus],
        [MsgType.TRADING_SESSION_STATUS] = [],
        [MsgType.TRADE_CAPTURE_REPORT] =
        [
            Tags.TradeReportID, Tags.ExecType, Tags.ExecID, Tags.PreviouslyReported, Tags.TradeReportTransType,
            Tags.Symbol, Tags.TradeDate, Tags.TransactTime,
        ],
        [MsgType.TRADE_CAPTURE_REPORT_ACK] = [Tags.TradeReportID, Tags.Symbol, Tags.ExecType, Tags.TrdRptStatus],
        [MsgType.TRADE_CAPTURE_REPORT_REQUEST_ACK] = [],
        [MsgType.POSITION_REPORT] =
        [
            Tags.PosReqID, Tags.PosReqResult, Tags.Account, Tags.AccountType, Tags.Symbol, Tags.SettlPrice,
            Tags.SettlPriceType, Tags.PriorSettlPrice,
        ],
        [MsgType.REQUEST_FOR_POSITIONS_ACK] = [Tags.PosReqID, Tags.Account, Tags.AccountType],
    };

    /// <summary>The header fields that frame, address and number a message.</summary>
    public static FrozenSet<int> Envelope { get; } =
    [
        Tags.BeginString, Tags.BodyLength, Tags.MsgType, Tags.MsgSeqNum, Tags.SenderCompID, Tags.TargetCompID,
        Tags.SendingTime, Tags.PossDupFlag, Tags.PossResend, Tags.OrigSendingTime,
    ];

    public static IEnumerable<string> MessageTypes(FixVersion version) =>
        Always.Keys.Where(FixDictionaries.For(version).Messages.ContainsKey);

    public static IEnumerable<int> In(string messageType, FixVersion version) =>
        FixDictionaries.For(version).Messages[messageType].ReqFields.Concat(Always[messageType])
            .Concat(
                messageType == MsgType.EXECUTION_REPORT && !version.Has(FixFeature.EventExecTypes)
                    ? [Tags.LastQty, Tags.LastPx]
                    : []);
}
