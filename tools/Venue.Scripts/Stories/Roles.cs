namespace Venue.Scripts.Stories;

/// <summary>Tells a client from a venue by what each sends, since "in" and "out" depend on whose log it is.</summary>
internal static class Roles
{
    public static bool IsNewOrder(string type) =>
        type is MsgType.ORDER_SINGLE or MsgType.NEW_ORDER_MULTILEG or MsgType.ORDER_LIST;

    public static bool IsReplace(string type) =>
        type is MsgType.ORDER_CANCEL_REPLACE_REQUEST or MsgType.MULTILEG_ORDER_CANCEL_REPLACE;

    public static bool IsChange(string type) => IsReplace(type) || type == MsgType.ORDER_CANCEL_REQUEST;

    public static bool IsOrderRequest(string type) =>
        IsNewOrder(type) || IsChange(type) || type == MsgType.ORDER_STATUS_REQUEST;

    public static bool IsReport(string type) => type is MsgType.EXECUTION_REPORT or MsgType.ORDER_CANCEL_REJECT;

    /// <summary>Null for a message that either side may send.</summary>
    public static bool? IsClients(string type) => type switch
    {
        _ when IsOrderRequest(type) => true,
        MsgType.MARKET_DATA_REQUEST or MsgType.SECURITY_LIST_REQUEST or MsgType.SECURITY_DEFINITION_REQUEST
            or MsgType.SECURITY_STATUS_REQUEST or MsgType.TRADING_SESSION_STATUS_REQUEST or MsgType.QUOTE_REQUEST
            or MsgType.ORDER_MASS_CANCEL_REQUEST or MsgType.ORDER_MASS_STATUS_REQUEST or MsgType.USER_REQUEST
            or MsgType.REQUEST_FOR_POSITIONS or MsgType.TRADE_CAPTURE_REPORT_REQUEST
            or MsgType.COLLATERAL_INQUIRY => true,
        _ when IsReport(type) => false,
        MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH or MsgType.MARKET_DATA_INCREMENTAL_REFRESH or MsgType.SECURITY_LIST
            or MsgType.TRADING_SESSION_STATUS or MsgType.POSITION_REPORT or MsgType.USER_RESPONSE => false,
        _ => null,
    };
}
