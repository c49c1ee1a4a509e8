using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>
/// The stored form of an order request: what every request has, and then its <see cref="TaggedFields"/>.
/// </summary>
internal static class OrderRecord
{
    public static void Write(RecordWriter record, OrderRequest request)
    {
        record.Number((long)request.Kind).Text(request.ClOrdId).Text(request.OrigClOrdId).Text(request.Symbol);
        var fields = new TaggedFields(record);
        Optional(ref fields, ref request);
    }

    /// <summary>Reads to the end of the record.</summary>
    public static OrderRequest Read(ref RecordReader record)
    {
        var request = new OrderRequest
        {
            Kind = (RequestKind)record.Number(),
            ClOrdId = record.Text(),
            OrigClOrdId = record.OptionalText(),
            Symbol = record.Text(),
        };
        var fields = new TaggedFields(record);
        Optional(ref fields, ref request);
        fields.Finish();
        return request;
    }

    public static OrderRequest Read(RecordKind kind, ref RecordReader record) =>
        kind == RecordKind.PositionalOrder ? PositionalOrderRecord.Read(ref record) : Read(ref record);

    /// <summary>The snapshot stores an order's own terms by this list too.</summary>
    public static SpecialTerms Special(ref TaggedFields fields, in SpecialTerms terms) => new()
    {
        StopPrice = fields.Price(1, terms.StopPrice),
        MaxFloor = fields.Amount(2, terms.MaxFloor),
        MinQuantity = fields.Amount(3, terms.MinQuantity),
        AllOrNone = fields.Flag(4, terms.AllOrNone),
        PostOnly = fields.Flag(5, terms.PostOnly),
        ShortSale = (ShortSale)fields.Number(6, (long)terms.ShortSale),
        EffectiveTime = fields.Time(7, terms.EffectiveTime),
        ExpireTime = fields.Time(8, terms.ExpireTime),
        ExpireDate = fields.Date(9, terms.ExpireDate),
        SelfTradeId = fields.Text(10, terms.SelfTradeId),
        SelfTradeRule = (SelfTradeRule)fields.Number(11, (long)terms.SelfTradeRule),
        CashAmount = fields.Amount(12, terms.CashAmount),
        IsInSecondCurrency = fields.Flag(13, terms.IsInSecondCurrency),
        IsWithHouse = fields.Flag(14, terms.IsWithHouse),
    };

    /// <summary>The snapshot stores an instrument's traits by this list too.</summary>
    public static InstrumentTraits Traits(ref TaggedFields fields, int tag, InstrumentTraits? traits) =>
        fields.Group(tag, traits == InstrumentTraits.None ? null : traits, Traits) ?? InstrumentTraits.None;

    private static void Optional(ref TaggedFields fields, ref OrderRequest request)
    {
        request.Side = (Side)fields.Number(1, (long)request.Side);
        request.Type = (OrderType)fields.Number(2, (long)request.Type);
        request.TimeInForce = (TimeInForce?)fields.Number(3, (long?)request.TimeInForce);
        request.Quantity = fields.Amount(4, request.Quantity);
        request.Price = fields.Price(5, request.Price);
        request.Account = fields.Text(6, request.Account);
        request.KeepsSide = fields.Flag(7, request.KeepsSide);
        request.KeepsQuantity = fields.Flag(8, request.KeepsQuantity);
        request.PossResend = fields.Flag(9, request.PossResend);
        request.Fields = fields.Fields(10, request.Fields);
        request.Special = fields.Group(11, request.Special, Special);
        request.Extras = fields.Group(12, request.Extras, Extras);
        request.KeepsType = fields.Flag(13, request.KeepsType);
        request.IsTolerant = fields.Flag(14, request.IsTolerant);
    }

    private static RequestExtras Extras(ref TaggedFields fields, in RequestExtras extras) => new(
        fields.Number(1, extras.OrderId),
        fields.Text(2, extras.Maturity),
        fields.Group(3, extras.Details, Details),
        fields.Group(4, extras.Sent, Sent),
        fields.Group(5, extras.Fault, Fault));

    private static InstrumentDetails Details(ref TaggedFields fields, in InstrumentDetails? details) => new(
        fields.Text(1, details?.SecurityId),
        fields.Text(2, details?.IdSource),
        (InstrumentKind)fields.Number(3, (long)(details?.Kind ?? 0)),
        fields.Text(4, details?.Currency),
        fields.Groups(5, details?.Legs ?? [], Leg))
    {
        Traits = Traits(ref fields, 6, details?.Traits),
        IsTolerated = fields.Flag(7, details?.IsTolerated ?? false),
    };

    private static InstrumentTraits Traits(ref TaggedFields fields, in InstrumentTraits? traits) => new()
    {
        Right = (OptionRight?)fields.Number(1, (long?)traits?.Right),
        Strike = fields.Amount(2, traits?.Strike ?? 0) is not 0 and var strike ? strike : null,
        Suffix = fields.Text(3, traits?.Suffix),
        Settlement = fields.Text(4, traits?.Settlement),
        ListingExchange = fields.Text(5, traits?.ListingExchange),
        Currency = fields.Text(6, traits?.Currency),
        SecurityType = fields.Text(7, traits?.SecurityType),
        CfiCode = fields.Text(8, traits?.CfiCode),
        IsSpread = fields.Flag(9, traits?.IsSpread ?? false),
    };

    private static Leg Leg(ref TaggedFields fields, in Leg? leg) => new(
        new InstrumentName(
            fields.Text(1, leg?.Name.Symbol) ?? "",
            fields.Text(2, leg?.Name.Maturity),
            fields.Group(3, leg?.Name.Details, Details)),
        (Side?)fields.Number(4, (long?)leg?.Side),
        fields.Amount(5, leg?.Ratio ?? 0) is not 0 and var ratio ? ratio : null);

    private static AsSent Sent(ref TaggedFields fields, in AsSent? sent) => new(
        fields.Fields(1, sent?.Fields ?? default),
        fields.Flag(2, sent?.IsPlayable ?? false),
        fields.Fields(3, sent?.Echo ?? default))
    {
        UnsupportedTerms = fields.Text(4, sent?.UnsupportedTerms),
        QuoteId = fields.Text(5, sent?.QuoteId),
    };

    private static Rejection Fault(ref TaggedFields fields, in Rejection? fault) =>
        new((RejectReason)fields.Number(1, (long)(fault?.Reason ?? 0)), fields.Text(2, fault?.Text) ?? "");
}
