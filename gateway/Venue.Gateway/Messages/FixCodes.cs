using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.Messages;

/// <summary>The core's terms as FIX spells them, in one place for all versions.</summary>
internal static class FixCodes
{
    /// <summary>OrdType(40), in the order of <see cref="OrderType"/>.</summary>
    public const string OrderTypes = "2134";

    /// <summary>TimeInForce(59), in the order of <see cref="TimeInForce"/>.</summary>
    public const string TimesInForce = "016342";

    /// <summary>Null for a message that is no order, cancel or replace.</summary>
    public static RequestKind? KindOf(string messageType) => messageType switch
    {
        MsgType.ORDER_SINGLE or MsgType.NEW_ORDER_MULTILEG => RequestKind.New,
        MsgType.ORDER_CANCEL_REQUEST => RequestKind.Cancel,
        MsgType.ORDER_CANCEL_REPLACE_REQUEST or MsgType.MULTILEG_ORDER_CANCEL_REPLACE => RequestKind.Replace,
        _ => null,
    };

    public static char Code(this Side side) => side == Side.Buy ? Fields.Side.BUY : Fields.Side.SELL;

    public static char Code(this Side side, ShortSale marking) => marking switch
    {
        ShortSale.Short => Fields.Side.SELL_SHORT,
        ShortSale.Exempt => Fields.Side.SELL_SHORT_EXEMPT,
        _ => side.Code(),
    };

    public static char Code(this OrderType type) => type.IsOffered() ? OrderTypes[(int)type] : (char)type;

    public static char Code(this TimeInForce timeInForce) =>
        timeInForce.IsOffered() ? TimesInForce[(int)timeInForce] : (char)timeInForce;

    public static char Code(this OrderStatus status) => status switch
    {
        OrderStatus.New => Fields.OrdStatus.NEW,
        OrderStatus.PartiallyFilled => Fields.OrdStatus.PARTIALLY_FILLED,
        OrderStatus.Filled => Fields.OrdStatus.FILLED,
        OrderStatus.Cancelled => Fields.OrdStatus.CANCELED,
        OrderStatus.Expired => Fields.OrdStatus.EXPIRED,
        OrderStatus.DoneForDay => Fields.OrdStatus.DONE_FOR_DAY,
        OrderStatus.PendingNew => Fields.OrdStatus.PENDING_NEW,
        OrderStatus.PendingCancel => Fields.OrdStatus.PENDING_CANCEL,
        OrderStatus.PendingReplace => Fields.OrdStatus.PENDING_REPLACE,
        OrderStatus.Stopped => Fields.OrdStatus.STOPPED,
        _ => Fields.OrdStatus.REJECTED,
    };

    /// <summary>
    /// FIX 4.2 has no types for trades, corrections or status, and repeats the order's status instead.
    /// </summary>
    public static char ExecType(ExecutionKind kind, OrderStatus status, FixVersion version) => kind switch
    {
        ExecutionKind.Accepted => Fields.ExecType.NEW,
        ExecutionKind.Replaced => Fields.ExecType.REPLACED,
        ExecutionKind.Cancelled => Fields.ExecType.CANCELED,
        ExecutionKind.Expired => Fields.ExecType.EXPIRED,
        ExecutionKind.PendingNew => Fields.ExecType.PENDING_NEW,
        ExecutionKind.PendingCancel => Fields.ExecType.PENDING_CANCEL,
        ExecutionKind.PendingReplace => Fields.ExecType.PENDING_REPLACE,
        ExecutionKind.Rejected => Fields.ExecType.REJECTED,
        ExecutionKind.DoneForDay => Fields.ExecType.DONE_FOR_DAY,
        ExecutionKind.Restated => Fields.ExecType.RESTATED,
        ExecutionKind.Stopped => Fields.ExecType.STOPPED,
        ExecutionKind.Status when !version.Has(FixFeature.EventExecTypes) => status.Code(),
        _ when !version.Has(FixFeature.EventExecTypes) =>
            status == OrderStatus.Filled ? Fields.ExecType.FILL : Fields.ExecType.PARTIAL_FILL,
        ExecutionKind.Fill => Fields.ExecType.TRADE,
        ExecutionKind.Correction => Fields.ExecType.TRADE_CORRECT,
        ExecutionKind.Bust => Fields.ExecType.TRADE_CANCEL,
        _ => Fields.ExecType.ORDER_STATUS,
    };

    public static char ExecTransType(ExecutionKind kind) => kind switch
    {
        ExecutionKind.Bust => Fields.ExecTransType.CANCEL,
        ExecutionKind.Correction => Fields.ExecTransType.CORRECT,
        ExecutionKind.Status => Fields.ExecTransType.STATUS,
        _ => Fields.ExecTransType.NEW,
    };

    public static int OrdRejReason(RejectReason reason, FixVersion version) => reason switch
    {
        RejectReason.UnknownSymbol => Fields.OrdRejReason.UNKNOWN_SYMBOL,
        RejectReason.MarketClosed => Fields.OrdRejReason.EXCHANGE_CLOSED,
        RejectReason.ExceedsLimit => Fields.OrdRejReason.ORDER_EXCEEDS_LIMIT,
        RejectReason.TooLate => Fields.OrdRejReason.TOO_LATE_TO_ENTER,
        RejectReason.UnknownOrder => Fields.OrdRejReason.UNKNOWN_ORDER,
        RejectReason.Duplicate => Fields.OrdRejReason.DUPLICATE_ORDER,
        RejectReason.Unsupported when version.Has(FixFeature.UnsupportedOrderReason) =>
            Fields.OrdRejReason.UNSUPPORTED_ORDER_CHARACTERISTIC,
        _ when !version.Has(FixFeature.OtherReason) => Fields.OrdRejReason.BROKER_OPTION,
        RejectReason.IncorrectQuantity => Fields.OrdRejReason.INCORRECT_QUANTITY,
        _ => Fields.OrdRejReason.OTHER,
    };

    public static int CxlRejReason(RejectReason reason, FixVersion version) => reason switch
    {
        RejectReason.TooLate => Fields.CxlRejReason.TOO_LATE_TO_CANCEL,
        RejectReason.UnknownOrder => Fields.CxlRejReason.UNKNOWN_ORDER,
        RejectReason.Duplicate when version.Has(FixFeature.DuplicateCancelReason) =>
            Fields.CxlRejReason.DUPLICATE_CLORDID_RECEIVED,
        _ when !version.Has(FixFeature.OtherReason) => Fields.CxlRejReason.BROKER_OPTION,
        RejectReason.MarketClosed or RejectReason.ExceedsLimit => Fields.CxlRejReason.BROKER_OPTION,
        _ => Fields.CxlRejReason.OTHER,
    };
}
