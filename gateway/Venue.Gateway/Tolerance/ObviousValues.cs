using QuickFix.DataDictionary;
using QuickFix.Fields;
using Venue.Engine.Products;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.Tolerance;

/// <summary>
/// Gives the fields that the standard requires, and that a client has left out, their obvious values.
/// </summary>
/// <param name="session">Whose messages these are.</param>
/// <param name="read">The dictionary by which its messages are read.</param>
internal sealed class ObviousValues(SessionSettings session, DataDictionary read)
{
    public const string TimeFormat = "yyyyMMdd-HH:mm:ss.fff";

    private readonly DataDictionary _stock = FixDictionaries.For(session.Key.Version);
    private readonly DataDictionary _theirs = session.Dialect.DictionaryFor(session.Key.Version);
    private long _ids = FixTime.Now;

    public static string Now => DateTime.UtcNow.ToString(TimeFormat);

    /// <summary>Before any SendingTime that is taken as it is.</summary>
    public static string Earlier => DateTime.UtcNow.AddSeconds(-RejectAdvice.ClockSeconds).ToString(TimeFormat);

    /// <summary>Whether its handler needs the fields that the standard requires, as an order's does not.</summary>
    public static bool IsRequest(string? type) => type is not (null or MsgType.ORDER_SINGLE or MsgType.HEARTBEAT
        or MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST);

    public void Fill(LooseMessage message)
    {
        if (session.IsTolerant)
        {
            FillHeader(message);
            FillForAnswer(message);
        }

        if (_stock.GetMapForMessage(message.Type) is not { } standard || !LenientDictionary.Reads(message.Type))
            return;

        var stillRequired = read.Messages[message.Type].ReqFields;
        foreach (var tag in standard.ReqFields)
        {
            if (message.Has(tag) || (!session.IsTolerant && stillRequired.Contains(tag)))
                continue;

            var fields = LenientDictionary.Uses(tag) ? For(tag, message) : [];
            message.Body.AddRange(fields);
            if (fields.Length > 0
                || (!stillRequired.Contains(tag) && _theirs.Messages[message.Type].ReqFields.Contains(tag)))
                message.Note($"{message.Names.Label(tag)} was missing.");
        }
    }

    private static void FillHeader(LooseMessage message)
    {
        Add(Tags.SendingTime, Now);
        if (message.Header.Contains(new LooseField(Tags.PossDupFlag, "Y")))
            Add(Tags.OrigSendingTime, Earlier);

        void Add(int tag, string value)
        {
            if (message.Header.Exists(field => field.Tag == tag))
                return;

            message.Header.Add(new LooseField(tag, value));
            message.Note($"{message.Names.Label(tag)} was missing.");
        }
    }

    private static bool IsNewOrder(LooseMessage message) =>
        message.Type is MsgType.ORDER_SINGLE or MsgType.NEW_ORDER_MULTILEG;

    private static char OrdTypeOf(LooseMessage order) => (order.Has(Tags.Price), order.Has(Tags.StopPx)) switch
    {
        (true, true) => OrdType.STOP_LIMIT,
        (true, false) => OrdType.LIMIT,
        (false, true) => OrdType.STOP,
        _ => OrdType.MARKET,
    };

    /// <summary>The same for a subscription and for the request that ends it.</summary>
    private static string InstrumentsOf(LooseMessage message)
    {
        var names = message.Body.Where(field => field.Tag is Tags.Symbol or Tags.SecurityID)
            .Select(field => field.Value);
        var joined = string.Join(',', names.DefaultIfEmpty("all"));
        return joined[..Math.Min(joined.Length, Limits.IdentifierLength)];
    }

    /// <summary>The venue requires nothing of a message that rules answer, but the built-in ones need these.</summary>
    private void FillForAnswer(LooseMessage message)
    {
        int[] needed = message.Type switch
        {
            MsgType.QUOTE_REQUEST => [Tags.QuoteReqID],
            MsgType.USER_REQUEST => [Tags.UserRequestID, Tags.Username],
            _ => [],
        };
        foreach (var tag in needed.Where(tag => !message.Has(tag)))
        {
            message.Body.InsertRange(0, For(tag, message));
            message.Note($"{message.Names.Label(tag)} was missing.");
        }
    }

    private LooseField[] For(int tag, LooseMessage message) => tag switch
    {
        Tags.NoMDEntryTypes =>
        [
            new(tag, "3"), new(Tags.MDEntryType, $"{MDEntryType.BID}"), new(Tags.MDEntryType, $"{MDEntryType.OFFER}"),
            new(Tags.MDEntryType, $"{MDEntryType.TRADE}"),
        ],
        Tags.NoRelatedSym when message[Tags.SubscriptionRequestType] is [SubscriptionRequestType.DISABLE_PREVIOUS] =>
            [new(tag, "1"), new(Tags.Symbol, Symbols.None)],
        _ => ValueOf(tag, message) is { } value ? [new(tag, $"{value}")] : [],
    };

    /// <summary>Null where no value is obvious, or none is needed.</summary>
    private object? ValueOf(int tag, LooseMessage message) => tag switch
    {
        Tags.TransactTime => Now,
        Tags.EncryptMethod => EncryptMethod.NONE,
        Tags.HeartBtInt => 30,
        Tags.DefaultApplVerID => session.Key.Version.ApplVerId(),
        Tags.EndSeqNo or Tags.MarketDepth => 0,
        Tags.Symbol when !IsNewOrder(message) || message.Has(Tags.SecurityID) || message.Has(Tags.NoLegs) =>
            Symbols.None,
        Tags.OrdType when IsNewOrder(message) => OrdTypeOf(message),
        Tags.ClOrdID when IsNewOrder(message) || message.Type == MsgType.ORDER_MASS_CANCEL_REQUEST => ++_ids,
        Tags.MDReqID or Tags.SecurityStatusReqID or Tags.TradSesReqID => InstrumentsOf(message),
        Tags.TestReqID or Tags.SecurityReqID or Tags.MassStatusReqID or Tags.PosReqID or Tags.TradeRequestID => ++_ids,
        Tags.QuoteReqID => InstrumentsOf(message),
        Tags.UserRequestID => ++_ids,
        Tags.Username => session.Key.CompId,
        Tags.SubscriptionRequestType => SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES,
        Tags.SecurityListRequestType =>
            message.Has(Tags.Symbol) ? SecurityListRequestType.SYMBOL : SecurityListRequestType.ALL_SECURITIES,
        Tags.SecurityRequestType => SecurityRequestType.REQUEST_LIST_SECURITIES,
        Tags.MassStatusReqType or Tags.MassCancelRequestType => message.Has(Tags.Symbol)
            ? MassStatusReqType.STATUS_FOR_ORDERS_FOR_A_SECURITY
            : MassStatusReqType.STATUS_FOR_ALL_ORDERS,
        Tags.Account when message.Type == MsgType.REQUEST_FOR_POSITIONS => "*",
        Tags.PosReqType => PosReqType.POSITIONS,
        Tags.TradeRequestType => TradeRequestType.ALL_TRADES,
        _ => null,
    };
}
