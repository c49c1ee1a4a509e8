using System.Runtime.InteropServices;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Runtime.Clocks;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Reads one session's orders, cancels and replaces from their bytes, in any version. It never throws: what it cannot
/// read becomes the request's fault, which the core rejects in its turn.
/// </summary>
internal sealed class OrderTranslator(SessionSettings session, Limits limits)
{
    /// <summary>
    /// A request that could not be read has no terms to report, so its reject repeats these as they came.
    /// </summary>
    private static readonly int[] Terms =
    [
        Tags.Side, Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.TimeInForce, Tags.ExpireTime,
        Tags.ExpireDate,
        Tags.MaxFloor,
    ];

    private readonly OrderMessage _message = new(
        limits, OrderDialect.Of(session.Dialect, session.Key.Version),
        session.IsTolerant ? new TolerantOrders(session.Key.Version) : null);

    /// <summary>The tags of the request's terms that no book offers.</summary>
    private readonly List<int> _unsupported = [];
    private readonly bool _isTolerant = session.IsTolerant;
    private SpecialTerms _special;
    private Rejection? _fault;
    private string? _lastSymbol;
    private string? _lastAccount;

    /// <summary>Whether a script could take the request, since it has no fault but terms that no book offers.</summary>
    private bool _isPlayable;

    /// <summary>Null if the message is of another type.</summary>
    public OrderRequest? Translate(string messageType, ReadOnlySpan<byte> frame, bool isForRules = false)
    {
        if (FixCodes.KindOf(messageType) is not { } kind)
            return null;

        var isMultileg = messageType is MsgType.NEW_ORDER_MULTILEG or MsgType.MULTILEG_ORDER_CANCEL_REPLACE;
        _message.Read(messageType, frame, kind, isMultileg);
        _fault = null;
        _special = default;
        _unsupported.Clear();
        _isPlayable = true;
        var request = new OrderRequest
        {
            Kind = kind,
            ClOrdId = Identifier(Tags.ClOrdID) ?? "",
            Symbol = Bounded(Tags.Symbol, _message.Text(Tags.Symbol, ref _lastSymbol)) ?? InstrumentName.NoSymbol,
            PossResend = _message.PossResend,
            IsTolerant = session.IsTolerant,
        };
        if (request is { ClOrdId: "" } and not { IsTolerant: true, Kind: not RequestKind.New })
            Fail(RejectReason.Other, "Add ClOrdID(11).");
        ReadSide(ref request, isMultileg);
        ReadInstrument(ref request, isMultileg);
        if (kind != RequestKind.New)
        {
            request.OrigClOrdId = Identifier(Tags.OrigClOrdID);
            if ((request.OrigClOrdId is null || request.IsTolerant)
                && long.TryParse(_message[Tags.OrderID], out var id))
                request.OrderId = id;
        }

        if (kind != RequestKind.Cancel)
        {
            ReadTerms(ref request, isMultileg);
            ReadInstructions();
        }

        Fail(RejectReason.Unsupported, _message.Refusal);
        UnsupportedTerm(_message.UnsupportedTerm, CollectionsMarshal.AsSpan(_message.UnsupportedTags));
        request.Special = new(_special);
        if (isForRules
            || (request.IsTolerant && (_fault is not null || FixFields.Find(frame, Tags.QuoteID) is not null)))
            request.Sent = AsSent(frame);
        Finish(ref request);
        return request;
    }

    private AsSent AsSent(ReadOnlySpan<byte> frame)
    {
        var fields = RuleFields.Of(frame, _message.DataTags);
        var echo = _fault is not null && _isPlayable ? _message.Echo.Finish(session.Key.Version) : default;
        return new AsSent(fields, _fault is not null && _isPlayable && _message.Echo.Problem is null, echo)
        {
            QuoteId = fields.Text(Tags.QuoteID) is { Length: <= Limits.IdentifierLength } quote ? quote : null,
            UnsupportedTerms = _unsupported.Count == 0
                ? null
                : string.Join(", ", _unsupported.Distinct().Select(OrderFields.Label)),
        };
    }

    private void Finish(ref OrderRequest request)
    {
        var echo = _message.Echo;
        if (_fault is null)
            request.Fields = echo.Finish(session.Key.Version);
        Fail(RejectReason.Other, echo.Problem);
        if ((request.Fault = _fault) is null)
            return;

        if (echo.Problem is not null)
            echo.Clear();
        foreach (var tag in Terms)
            echo.Add(tag, _message[tag]);
        request.Fields = echo.Finish(session.Key.Version);
    }

    private void ReadSide(ref OrderRequest request, bool isMultileg)
    {
        // Many venues' dictionaries have no Side on a cancel.
        request.KeepsSide = request.Kind != RequestKind.New && _message[Tags.Side].IsEmpty;
        if (request.KeepsSide)
            return;

        var code = _message[Tags.Side] is [var letter] ? (char)letter : Fields.Side.UNDISCLOSED;
        request.Side = code == Fields.Side.BUY || (isMultileg && code == Fields.Side.AS_DEFINED) ? Side.Buy : Side.Sell;
        var shortSale = code switch
        {
            Fields.Side.SELL_SHORT => ShortSale.Short,
            Fields.Side.SELL_SHORT_EXEMPT => ShortSale.Exempt,
            _ => ShortSale.None,
        };
        _special = _special with { ShortSale = shortSale };
        if (code != request.Side.Code(shortSale)
            && !(isMultileg && code is Fields.Side.AS_DEFINED or Fields.Side.OPPOSITE))
            Fail(RejectReason.Unsupported, "Side(54) must be 1 (buy), 2 (sell), or 5 or 6 (sell short).");
    }

    private void ReadInstrument(ref OrderRequest request, bool isMultileg)
    {
        request.Maturity = InstrumentFields.Maturity(
            Identifier(Tags.MaturityMonthYear), Identifier(Tags.MaturityDay), Identifier(Tags.MaturityDate));
        if (isMultileg || _message.HasAny(InstrumentFields.DetailTags)
            || (_isTolerant && InstrumentFields.SpellsSpread(request.Symbol)))
            request.Details = ReadDetails(request.Symbol, isMultileg);
    }

    private InstrumentDetails? ReadDetails(string symbol, bool isMultileg)
    {
        var details = InstrumentFields.Details(
            symbol, Identifier, _isTolerant, isMultileg ? _message.Legs.Legs() : null);

        // A type that is the client's own has no value that could be wrong.
        var type = _message.IsOwn(Tags.SecurityType) ? null : _message.Text(Tags.SecurityType);
        var cfiCode = _message.IsOwn(Tags.CFICode) ? null : _message.Text(Tags.CFICode);
        if (!_isTolerant && InstrumentFields.IsOption(type, cfiCode))
            Fail(
                RejectReason.UnknownSymbol,
                "SecurityType(167) or CFICode(461) names an option, and the venue lists none; name a future.");
        if (!_message[Tags.StrikePrice].IsEmpty && !_message.IsOwn(Tags.StrikePrice)
            && FixValues.ParseNumber(_message[Tags.StrikePrice]) is null)
            Fail(RejectReason.Other, "StrikePrice(202) must be a number.");
        return details is null ? null : details with { Kind = InstrumentFields.KindOf(type, cfiCode) };
    }

    private void ReadTerms(ref OrderRequest request, bool isMultileg)
    {
        request.Account = Bounded(Tags.Account, _message.Text(Tags.Account, ref _lastAccount));
        request.Type = (OrderType)(Code(
            Tags.OrdType, FixCodes.OrderTypes, "OrdType(40) must be 1 (market), 2 (limit), 3 (stop) or 4 (stop limit).")
            ?? 0);
        request.KeepsType = _message[Tags.OrdType].IsEmpty && request.Kind == RequestKind.Replace;
        if (_message[Tags.OrdType].IsEmpty && !request.KeepsType)
            request.Type = ImpliedType();
        request.TimeInForce = (TimeInForce?)Code(
            Tags.TimeInForce, FixCodes.TimesInForce,
            "TimeInForce(59) must be 0 (Day), 1 (GTC), 2 (at the opening), 3 (IOC), 4 (FOK) or 6 (GTD).");
        var quantity = Quantity(Tags.OrderQty)
            ?? (isMultileg && _message.Legs.Quantity is { } ofLegs ? FixValues.ParseQuantity(ofLegs) ?? 0 : null);
        request.Quantity = quantity ?? 0;
        request.KeepsQuantity = quantity is null && request.Kind == RequestKind.Replace && _message.CashAmount == 0;
        if (request.Quantity == 0 && _message.CashAmount > 0)
            _special = _special with { CashAmount = _message.CashAmount };
        if (_message.IsInSecondCurrency)
        {
            _special = _special with { IsInSecondCurrency = true };
            UnsupportedTerm(
                "Currency(15) must be the pair's first currency, which the book's quantities count.", Tags.Currency);
        }

        request.Price = request.Type.HasLimit() || !request.Type.IsOffered() ? ReadPrice(Tags.Price) : null;
        if (request.Type.HasStop() || !request.Type.IsOffered() || request.KeepsType)
            _special = _special with { StopPrice = ReadPrice(Tags.StopPx) };
        ReadDisplay();
        ReadExpiry();
        if (isMultileg)
            Fail(RejectReason.Unsupported, _message.Legs.WhyRefused(quantity));
    }

    /// <summary>A venue that has only limit orders may leave OrdType out of its dictionary.</summary>
    private OrderType ImpliedType()
    {
        if (_message[Tags.Price].IsEmpty || !_message[Tags.StopPx].IsEmpty)
            Fail(RejectReason.Other, "Add OrdType(40); only a limit order with its Price(44) may leave it out.");
        return OrderType.Limit;
    }

    /// <summary>
    /// Many clients send MaxFloor or MaxShow as 0 for "all of it", but DisplayQty 0 asks for a hidden order.
    /// </summary>
    private void ReadDisplay()
    {
        var display = Quantity(Tags.DisplayQty);
        var maxShow = Quantity(Tags.MaxShow) ?? 0;
        var floor = display ?? Quantity(Tags.MaxFloor) ?? 0;
        _special = _special with { MaxFloor = floor == 0 || maxShow == 0 ? floor + maxShow : Math.Min(floor, maxShow) };
        if (display == 0)
            UnsupportedTerm(
                "DisplayQty(1138) must be above 0: the venue has icebergs, but no hidden orders.", Tags.DisplayQty);
    }

    private void ReadExpiry()
    {
        _special = _special with { ExpireTime = Time(Tags.ExpireTime) };
        if (_special.ExpireTime is not null || _message.Text(Tags.ExpireDate) is not { } text)
            return;

        if (FixValues.ParseDate(text) is { Year: > 1970 and < 9000 } date)
            _special = _special with { ExpireDate = date };
        else
            Fail(RejectReason.Other, "ExpireDate(432) must be today or later, as YYYYMMDD, before the year 9000.");
    }

    private void ReadInstructions()
    {
        _special = _special with { MinQuantity = Quantity(Tags.MinQty) ?? 0, EffectiveTime = Time(Tags.EffectiveTime) };
        if (_message.Text(Tags.ExecInst) is { } values)
        {
            var asked = ExecInstructions.Read(values, session.CancelOnDisconnect);
            _special = _special with { PostOnly = asked.PostOnly, AllOrNone = asked.AllOrNone };
            UnsupportedTerm(asked.Refusal, Tags.ExecInst);
        }

        var selfTradeId = Identifier(VenueTags.SelfMatchPreventionID) ?? Identifier(VenueTags.IceSelfMatchPreventionID);
        if (selfTradeId is not null)
            _special = _special with { SelfTradeId = selfTradeId, SelfTradeRule = ReadSelfTradeRule() };
    }

    private SelfTradeRule ReadSelfTradeRule()
    {
        switch (_message.Text(VenueTags.SelfMatchPreventionInstruction)
            ?? _message.Text(VenueTags.IceSelfMatchPreventionInstruction))
        {
            case "2" or "R":
                return SelfTradeRule.CancelResting;
            case "3" or "B":
                return SelfTradeRule.CancelBoth;
            case not (null or "1" or "T"):
                Fail(
                    RejectReason.Unsupported,
                    "The self-trade instruction must be 1 or T (taker), 2 or R (resting), or 3 or B (both).");
                break;
        }

        return SelfTradeRule.CancelTaker;
    }

    private string? Identifier(int tag) => Bounded(tag, _message.Text(tag));

    private string? Bounded(int tag, string? text)
    {
        if (text?.Length > Limits.IdentifierLength)
            Fail(
                RejectReason.Other, $"{OrderFields.Label(tag)} may have at most {Limits.IdentifierLength} characters.");
        return text;
    }

    /// <summary>
    /// The place of the field's value among the codes, or its own letter if only the dictionary has it.
    /// </summary>
    private int? Code(int tag, string codes, string advice)
    {
        var value = _message[tag];
        if (value is [var letter] && codes.IndexOf((char)letter) is >= 0 and var index)
            return index;

        if (value is [>= (byte)'0' and <= (byte)'z' and var own]
            && session.Dialect.DictionaryFor(session.Key.Version).FieldsByTag.TryGetValue(tag, out var field)
            && (session.IsTolerant || !field.HasEnums() || field.EnumDict.ContainsKey($"{(char)own}")))
        {
            UnsupportedTerm(advice, tag);
            return own;
        }

        Fail(RejectReason.Unsupported, value.IsEmpty ? null : advice);
        return null;
    }

    private decimal? Quantity(int tag)
    {
        var lots = _message[tag].IsEmpty ? null : FixValues.ParseQuantity(_message[tag]);
        if (lots is null && !_message[tag].IsEmpty)
            Fail(
                RejectReason.IncorrectQuantity,
                $"{OrderFields.Label(tag)} must be a number of lots within the product's largest order.");
        return lots;
    }

    private Price? ReadPrice(int tag)
    {
        var price = _message[tag].IsEmpty ? null : FixValues.ParsePrice(_message[tag]);
        if (price is null && !_message[tag].IsEmpty)
            Fail(
                RejectReason.Other,
                $"{OrderFields.Label(tag)} must be a multiple of the tick, and no larger than {Price.Largest}.");
        return price;
    }

    private Instant? Time(int tag)
    {
        if (_message.Text(tag) is not { } text)
            return null;
        if (FixValues.ParseTime(text) is { } time && time < VenueClock.Range.End)
            return time;

        Fail(
            RejectReason.Other,
            $"{OrderFields.Label(tag)} must be a time in UTC, as YYYYMMDD-HH:MM:SS, before the year 9000.");
        return null;
    }

    private void UnsupportedTerm(string? text, params ReadOnlySpan<int> tags)
    {
        if (text is null)
            return;

        _fault ??= new Rejection(RejectReason.Unsupported, text);
        _unsupported.AddRange(tags);
    }

    private void Fail(RejectReason reason, string? text)
    {
        if (text is not null)
        {
            _fault = _fault ?? new Rejection(reason, text);
            _isPlayable = false;
        }
    }
}
