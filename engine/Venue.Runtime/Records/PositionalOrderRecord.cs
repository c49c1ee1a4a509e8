using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>Reads an order request as format versions 1 and 2 stored it, with every field in a fixed place.</summary>
internal static class PositionalOrderRecord
{
    /// <summary>Stands in the place of the side where the request keeps the order's.</summary>
    private const long NoSide = 2;

    public static OrderRequest Read(ref RecordReader record)
    {
        var request = new OrderRequest
        {
            Kind = (RequestKind)record.Number(),
            ClOrdId = record.Text(),
            OrigClOrdId = record.OptionalText(),
            OrderId = record.Number(),
            Symbol = record.Text(),
            Maturity = record.OptionalText(),
            Account = record.OptionalText(),
        };
        var side = record.Number();
        request.KeepsSide = side == NoSide;
        request.Side = request.KeepsSide ? default : (Side)side;
        request.Type = (OrderType)record.Number();
        request.TimeInForce = (TimeInForce?)record.Optional();
        request.Quantity = record.Number();
        request.Price = record.Price();
        request.Special = new(new SpecialTerms
        {
            StopPrice = record.Price(),
            MaxFloor = record.Number(),
            ExpireTime = record.Time(),
            ExpireDate = record.Date(),
            SelfTradeId = record.OptionalText(),
            SelfTradeRule = (SelfTradeRule)record.Number(),
        });
        request.PossResend = record.Flag();
        request.Fault = record.OptionalText() is { } text ? new Rejection((RejectReason)record.Number(), text) : null;
        if (record.Remaining > 0)
            ReadTail(ref record, ref request);
        return request;
    }

    private static void ReadTail(ref RecordReader record, ref OrderRequest request)
    {
        var shortSale = (ShortSale)record.Number();
        request.KeepsQuantity = record.Flag();
        var special = request.Special.Value with
        {
            ShortSale = shortSale,
            MinQuantity = record.Amount().GetValueOrDefault(),
            AllOrNone = record.Flag(),
            PostOnly = record.Optional() is { } postOnly ? postOnly != 0 : null,
            EffectiveTime = record.Time(),
        };
        request.Fields = record.Fields();
        request.Details = ReadDetails(ref record);
        request.Quantity = record.Amount() ?? request.Quantity;
        request.Special = new(special with { MaxFloor = record.Amount() ?? special.MaxFloor });
        if (record.Remaining > 0)
            request.Sent = new AsSent(record.Fields(), record.Flag(), record.Fields());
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
}
