using System.Globalization;
using NodaTime.Text;
using QuickFix;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;
using Venue.Runtime.Clocks;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Reads NewOrderSingle, OrderCancelRequest and OrderCancelReplaceRequest in any version. It never throws: what it
/// cannot read becomes the request's fault, which the core rejects in its turn.
/// </summary>
internal ref struct OrderTranslator(Message message)
{
    private const NumberStyles FixNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private static readonly LocalDatePattern FixDate = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");

    private Rejection? _fault;

    public static RequestKind? KindOf(string messageType) => messageType switch
    {
        MsgType.ORDER_SINGLE => RequestKind.New,
        MsgType.ORDER_CANCEL_REQUEST => RequestKind.Cancel,
        MsgType.ORDER_CANCEL_REPLACE_REQUEST => RequestKind.Replace,
        _ => null,
    };

    /// <summary>Null if the message is none of the three.</summary>
    public static OrderRequest? Translate(Message message) =>
        KindOf(message.Header.GetString(Tags.MsgType)) is { } kind ? new OrderTranslator(message).Read(kind) : null;

    /// <summary>Null unless the text is a price that can be held exactly.</summary>
    public static Price? ParsePrice(string text) =>
        Exactly(text) is { } number && Price.TryFrom(number, out var price) ? price : null;

    /// <summary>Null unless the text is a whole number, which may be written as 5.0.</summary>
    public static long? ParseLots(string text) =>
        long.TryParse(text, FixNumber, CultureInfo.InvariantCulture, out var lots) ? lots : null;

    /// <summary>A decimal rounds away digits beyond its 28th, and a price must not be rounded.</summary>
    private static decimal? Exactly(string text) =>
        text.AsSpan().Trim('0').Length < 28
            && decimal.TryParse(text, FixNumber, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private OrderRequest Read(RequestKind kind)
    {
        var request = new OrderRequest
        {
            Kind = kind,
            Side = ReadSide(),
            ClOrdId = Identifier(Tags.ClOrdID, "ClOrdID") ?? "",
            Symbol = Identifier(Tags.Symbol, "Symbol") ?? "",
            Maturity = message.Maturity() is { Length: <= 8 } maturity ? maturity : null,
            PossResend = message.Header.Optional(Tags.PossResend) == "Y",
        };
        if (kind != RequestKind.New)
        {
            request.OrigClOrdId = Identifier(Tags.OrigClOrdID, "OrigClOrdID");
            request.OrderId =
                request.OrigClOrdId is null && long.TryParse(message.Optional(Tags.OrderID), out var id) ? id : 0;
        }

        if (kind != RequestKind.Cancel)
            ReadTerms(ref request);
        request.Fault = _fault;
        return request;
    }

    private void ReadTerms(ref OrderRequest request)
    {
        request.Account = Identifier(Tags.Account, "Account");
        request.Type = Code<OrderType>(
            Tags.OrdType, FixCodes.OrderTypes, "OrdType(40) must be 1 (market), 2 (limit), 3 (stop) or 4 (stop limit).")
            ?? OrderType.Limit;
        request.TimeInForce = Code<TimeInForce>(
            Tags.TimeInForce, FixCodes.TimesInForce,
            "TimeInForce(59) must be 0 (Day), 1 (GTC), 3 (IOC), 4 (FOK) or 6 (GTD).");
        request.Quantity = Lots(Tags.OrderQty, "OrderQty");
        request.Price = request.Type.HasLimit() ? ReadPrice(Tags.Price, "Price") : null;
        request.StopPrice = request.Type.HasStop() ? ReadPrice(Tags.StopPx, "StopPx") : null;
        request.MaxFloor =
            message.IsSetField(Tags.DisplayQty) ? Lots(Tags.DisplayQty, "DisplayQty") : Lots(Tags.MaxFloor, "MaxFloor");
        if (request.TimeInForce == TimeInForce.GoodTillDate || request.Kind == RequestKind.Replace)
            ReadExpiry(ref request);

        request.SelfTradeId = Identifier(VenueTags.SelfMatchPreventionID, "SelfMatchPreventionID")
            ?? Identifier(VenueTags.IceSelfMatchPreventionID, "SelfMatchPreventionID");
        if (request.SelfTradeId is not null)
            request.SelfTradeRule = ReadSelfTradeRule();
    }

    private Side ReadSide()
    {
        var code = message.Optional(Tags.Side) is [var letter] ? letter : Fields.Side.UNDISCLOSED;
        if (code is not (Fields.Side.BUY or Fields.Side.SELL))
            _fault ??= new UnsupportedSide(code is >= '1' and <= '9' ? code : Fields.Side.UNDISCLOSED);
        return code == Fields.Side.BUY ? Side.Buy : Side.Sell;
    }

    private SelfTradeRule ReadSelfTradeRule()
    {
        switch (message.Optional(VenueTags.SelfMatchPreventionInstruction)
            ?? message.Optional(VenueTags.IceSelfMatchPreventionInstruction))
        {
            case "2" or "R":
                return SelfTradeRule.CancelResting;
            case "3" or "B":
                return SelfTradeRule.CancelBoth;
            case not (null or "1" or "T"):
                Fail(RejectReason.Unsupported,
                    "The self-trade instruction must be 1 or T (taker), 2 or R (resting), or 3 or B (both).");
                break;
        }

        return SelfTradeRule.CancelTaker;
    }

    private void ReadExpiry(ref OrderRequest request)
    {
        if (message.IsSetField(Tags.ExpireTime))
        {
            var time = DateTime.SpecifyKind(message.GetDateTime(Tags.ExpireTime), DateTimeKind.Utc);
            request.ExpireTime = Instant.FromUnixTimeMilliseconds(new DateTimeOffset(time).ToUnixTimeMilliseconds());
            if (!VenueClock.Range.Contains(request.ExpireTime.Value))
                Fail(RejectReason.Other, "ExpireTime(126) must be a time to come, before the year 9000.");
        }
        else if (message.Optional(Tags.ExpireDate) is { } text)
        {
            if (FixDate.Parse(text) is { Success: true, Value.Year: > 1970 and < 9000 } date)
                request.ExpireDate = date.Value;
            else
                Fail(RejectReason.Other, "ExpireDate(432) must be a date to come, as YYYYMMDD, before the year 9000.");
        }
    }

    private string? Identifier(int tag, string name)
    {
        var text = message.Optional(tag);
        if (text?.Length > Limits.IdentifierLength)
            Fail(RejectReason.Other, $"{name}({tag}) may have at most {Limits.IdentifierLength} characters.");
        return text;
    }

    private T? Code<T>(int tag, string codes, string advice)
        where T : struct, Enum
    {
        if (message.Optional(tag) is not { } text)
            return null;
        if (text is [var letter] && codes.IndexOf(letter) is >= 0 and var index)
            return System.Runtime.CompilerServices.Unsafe.BitCast<byte, T>((byte)index);

        Fail(RejectReason.Unsupported, advice);
        return null;
    }

    private long Lots(int tag, string name)
    {
        if (message.Optional(tag) is not { } text)
            return 0;
        if (ParseLots(text) is { } lots)
            return lots;

        Fail(RejectReason.IncorrectQuantity,
            $"{name}({tag}) must be a whole number of lots, within the product's largest order.");
        return 0;
    }

    private Price? ReadPrice(int tag, string name)
    {
        if (message.Optional(tag) is not { } text)
            return null;

        var price = ParsePrice(text);
        if (price is null)
            Fail(RejectReason.Other, $"{name}({tag}) must be a multiple of the tick, and no larger than {Price.Largest}.");
        return price;
    }

    private void Fail(RejectReason reason, string text) => _fault ??= new Rejection(reason, text);
}
