using System.Collections.Frozen;
using System.Runtime.CompilerServices;
using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Names;

namespace Venue.Gateway.Sessions;

/// <summary>
/// A version's dictionary cut down to the tags that the venue reads, so that no other can cause a reject.
/// </summary>
internal static class LenientDictionary
{
    private static readonly FrozenSet<int> UsedTags = FrozenSet.Create(
        Tags.BeginSeqNo, Tags.EndSeqNo, Tags.NewSeqNo, Tags.GapFillFlag, Tags.TestReqID, Tags.EncryptMethod,
        Tags.HeartBtInt, Tags.ResetSeqNumFlag, Tags.NextExpectedMsgSeqNum, Tags.DefaultApplVerID,
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.Account, Tags.Symbol, Tags.MaturityMonthYear,
        Tags.MaturityDay, Tags.MaturityDate, Tags.Side, Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx,
        Tags.TimeInForce, Tags.ExpireDate, Tags.ExpireTime, Tags.MaxFloor, Tags.DisplayQty, Tags.TransactTime,
        VenueTags.SelfMatchPreventionID, VenueTags.SelfMatchPreventionInstruction,
        VenueTags.IceSelfMatchPreventionID, VenueTags.IceSelfMatchPreventionInstruction,
        Tags.MDReqID, Tags.SubscriptionRequestType, Tags.MarketDepth, Tags.MDUpdateType, Tags.AggregatedBook,
        Tags.NoMDEntryTypes, Tags.MDEntryType, Tags.NoRelatedSym,
        Tags.SecurityStatusReqID, Tags.TradSesReqID, Tags.TradingSessionID, Tags.SecurityReqID,
        Tags.SecurityRequestType, Tags.SecurityListRequestType, Tags.SecurityType,
        Tags.TradeReportID, Tags.TradeReportRefID, Tags.TradeReportType, Tags.TradeReportTransType, Tags.TrdType,
        Tags.LastQty, Tags.LastPx, Tags.LastSpotRate, Tags.NoSides,
        Tags.OrdStatusReqID, Tags.MassStatusReqID, Tags.MassStatusReqType, Tags.MassCancelRequestType, Tags.PosReqID,
        Tags.PosReqType, Tags.TradeRequestID, Tags.TradeRequestType, Tags.ExecID, Tags.TrdMatchID, Tags.NoDates,
        Tags.MsgType);

    /// <summary>Any other type is refused whatever it holds, so nothing in it is required.</summary>
    private static readonly FrozenSet<string> ReadTypes = FrozenSet.Create(
        MsgType.LOGON, MsgType.TEST_REQUEST, MsgType.RESEND_REQUEST, MsgType.SEQUENCE_RESET,
        MsgType.ORDER_SINGLE, MsgType.ORDER_CANCEL_REQUEST, MsgType.ORDER_CANCEL_REPLACE_REQUEST,
        MsgType.NEW_ORDER_MULTILEG, MsgType.MULTILEG_ORDER_CANCEL_REPLACE,
        MsgType.ORDER_STATUS_REQUEST, MsgType.ORDER_MASS_STATUS_REQUEST, MsgType.ORDER_MASS_CANCEL_REQUEST,
        MsgType.MARKET_DATA_REQUEST, MsgType.SECURITY_STATUS_REQUEST, MsgType.TRADING_SESSION_STATUS_REQUEST,
        MsgType.SECURITY_LIST_REQUEST, MsgType.SECURITY_DEFINITION_REQUEST, MsgType.REQUEST_FOR_POSITIONS,
        MsgType.TRADE_CAPTURE_REPORT, MsgType.TRADE_CAPTURE_REPORT_REQUEST);

    private static readonly ConditionalWeakTable<DataDictionary, DataDictionary> Built = [];
    private static readonly ConditionalWeakTable<DataDictionary, DataDictionary> BuiltTolerant = [];

    public static bool Reads(string messageType) => ReadTypes.Contains(messageType);

    public static bool Uses(int tag) => UsedTags.Contains(tag);

    /// <summary>
    /// Whether a repeat of the tag is an error. An order's NoTradingSessions group repeats one that others use.
    /// </summary>
    public static bool MustBeSingle(string messageType, int tag) =>
        ReadTypes.Contains(messageType) && Uses(tag) && tag != Tags.TradingSessionID;

    public static DataDictionary For(SessionSettings session)
    {
        var stock = FixDictionaries.For(session.Key.Version);
        var isTolerant = session.IsTolerant;
        return (isTolerant ? BuiltTolerant : Built).GetValue(
            session.Dialect.DictionaryFor(session.Key.Version), full => CutDown(full, stock, isTolerant));
    }

    /// <summary>Whether the order that the message names has the field's value already.</summary>
    private static bool IsKnownFromOrder(string type, int tag) =>
        type is MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST
            or MsgType.MULTILEG_ORDER_CANCEL_REPLACE or MsgType.ORDER_STATUS_REQUEST
        && tag is Tags.ClOrdID or Tags.OrigClOrdID or Tags.OrderID or Tags.Side or Tags.OrdType;

    /// <summary>A session's own dictionary can only make fewer fields required.</summary>
    private static DataDictionary CutDown(DataDictionary full, DataDictionary stock, bool isTolerant)
    {
        var lenient = new DataDictionary(new MemoryStream(System.Text.Encoding.ASCII.GetBytes(
            $"<fix major='{full.MajorVersion}' minor='{full.MinorVersion}'><header/><trailer/></fix>")))
        {
            Header = new DDMap
            {
                Fields = full.Header.Fields,
                Groups = full.Header.Groups,
                ReqFields = stock.Header.ReqFields
            },
            Trailer = stock.Trailer,
        };
        foreach (var (tag, field) in stock.FieldsByTag.Where(entry =>
            Uses(entry.Key) || stock.IsHeaderField(entry.Key)))
            lenient.FieldsByTag[tag] = full.FieldsByTag.GetValueOrDefault(tag) is { } own
                && own.FieldType != field.FieldType ? own : field;

        foreach (var (type, own) in full.Messages.UnionBy(stock.Messages, entry => entry.Key))
        {
            var standard = stock.Messages.GetValueOrDefault(type);
            var message = Layouts.Either(own, standard ?? own);

            // A group of the user's own must be parsed if it repeats a tag that the venue reads.
            bool Matters(DDGrp group) => Uses(group.NumFld)
                || (group.NumFld == Tags.NoLegs
                    && type is MsgType.SECURITY_DEFINITION_REQUEST or MsgType.SECURITY_STATUS_REQUEST)
                || (full != stock && own.IsGroup(group.NumFld) && group.AllFields().Any(field => Uses(field.Tag)));
            lenient.Messages[type] = new DDMap
            {
                Fields = message.Fields,
                ReqFields = [.. message.ReqFields.Where(tag =>
                    ReadTypes.Contains(type) && Uses(tag) && !(isTolerant && IsKnownFromOrder(type, tag)))],
                Groups = message.Groups.Where(group => ReadTypes.Contains(type) && Matters(group.Value)).ToDictionary(),
            };
        }

        return lenient;
    }
}
