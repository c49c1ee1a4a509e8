using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>The stored form of an order request. The rarer terms follow only where it has any.</summary>
internal static class OrderRecord
{
    /// <summary>Stands in the place of the side where the request keeps the order's.</summary>
    private const long NoSide = 2;

    public static void Write(RecordWriter record, in OrderRequest request)
    {
        var isWhole = IsWhole(request.Quantity) && IsWhole(request.MaxFloor);
        record.Number((long)request.Kind).Text(request.ClOrdId).Text(request.OrigClOrdId).Number(request.OrderId)
            .Text(request.Symbol).Text(request.Maturity).Text(request.Account)
            .Number(request.KeepsSide ? NoSide : (long)request.Side).Number((long)request.Type)
            .Optional((long?)request.TimeInForce)
            .Number(isWhole ? (long)request.Quantity : 0)
            .Price(request.Price)
            .Price(request.StopPrice)
            .Number(isWhole ? (long)request.MaxFloor : 0)
            .Time(request.ExpireTime)
            .Date(request.ExpireDate)
            .Text(request.SelfTradeId)
            .Number((long)request.SelfTradeRule).Flag(request.PossResend).Text(request.Fault?.Text);
        if (request.Fault is { } fault)
            record.Number((long)fault.Reason);
        if (!isWhole || request is not
            {
                ShortSale: ShortSale.None, KeepsQuantity: false, MinQuantity: 0, AllOrNone: false, PostOnly: null,
                EffectiveTime: null, Details: null, Fields.Bytes: null, Sent: null,
            })
        {
            record.Number((long)request.ShortSale)
                .Flag(request.KeepsQuantity)
                .Amount(request.MinQuantity)
                .Flag(request.AllOrNone)
                .Optional(request.PostOnly is { } postOnly ? (postOnly ? 1 : 0) : null).Time(request.EffectiveTime)
                .Bytes(request.Fields.Bytes);
            Write(record, request.Details);
            record.Amount(isWhole ? null : request.Quantity).Amount(isWhole ? null : request.MaxFloor);
            if (request.Sent is { } sent)
                record.Bytes(sent.Fields.Bytes).Flag(sent.IsPlayable).Bytes(sent.Echo.Bytes);
        }
    }

    public static OrderRequest Read(ref RecordReader record)
    {
        var request = ReadUsual(ref record);
        return record.Remaining == 0
            ? request
            : request with
            {
                ShortSale = (ShortSale)record.Number(),
                KeepsQuantity = record.Flag(),
                MinQuantity = record.Amount().GetValueOrDefault(),
                AllOrNone = record.Flag(),
                PostOnly = record.Optional() is { } postOnly ? postOnly != 0 : null,
                EffectiveTime = record.Time(),
                Fields = ReadFields(ref record),
                Details = ReadDetails(ref record),
                Quantity = record.Amount() ?? request.Quantity,
                MaxFloor = record.Amount() ?? request.MaxFloor,
                Sent = record.Remaining > 0
                    ? new AsSent(ReadFields(ref record), record.Flag(), ReadFields(ref record))
                    : null,
            };
    }

    public static ClientFields ReadFields(ref RecordReader record) =>
        new(record.Bytes() is { IsEmpty: false } bytes ? bytes.ToArray() : null);

    private static bool IsWhole(decimal quantity) => quantity.Scale == 0 && Math.Abs(quantity) <= long.MaxValue;

    private static void Write(RecordWriter record, InstrumentDetails? details)
    {
        record.Flag(details is not null);
        if (details is null)
            return;

        record.Text(details.SecurityId)
            .Text(details.IdSource)
            .Number((long)details.Kind)
            .Text(details.Currency)
            .Number(details.Legs.Count);
        foreach (var (name, side) in details.Legs)
            Write(record.Optional((long?)side).Text(name.Symbol).Text(name.Maturity), name.Details);
    }

    private static InstrumentDetails? ReadDetails(ref RecordReader record)
    {
        if (!record.Flag())
            return null;

        var legs = new List<Leg>();
        var details = new InstrumentDetails(
            record.OptionalText(), record.OptionalText(), (InstrumentKind)record.Number(), record.OptionalText(), legs);
        for (var count = record.Count(); legs.Count < count;)
        {
            var side = (Side?)record.Optional();
            legs.Add(new Leg(new InstrumentName(record.Text(), record.OptionalText(), ReadDetails(ref record)), side));
        }

        return details;
    }

    private static OrderRequest ReadUsual(ref RecordReader record) => new()
    {
        Kind = (RequestKind)record.Number(),
        ClOrdId = record.Text(),
        OrigClOrdId = record.OptionalText(),
        OrderId = record.Number(),
        Symbol = record.Text(),
        Maturity = record.OptionalText(),
        Account = record.OptionalText(),
        KeepsSide = record.Number() is var side && side == NoSide,
        Side = side == NoSide ? default : (Side)side,
        Type = (OrderType)record.Number(),
        TimeInForce = (TimeInForce?)record.Optional(),
        Quantity = record.Number(),
        Price = record.Price(),
        StopPrice = record.Price(),
        MaxFloor = record.Number(),
        ExpireTime = record.Time(),
        ExpireDate = record.Date(),
        SelfTradeId = record.OptionalText(),
        SelfTradeRule = (SelfTradeRule)record.Number(),
        PossResend = record.Flag(),
        Fault = record.OptionalText() is { } text ? new Rejection((RejectReason)record.Number(), text) : null,
    };
}
