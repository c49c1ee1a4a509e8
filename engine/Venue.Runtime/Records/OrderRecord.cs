using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Runtime.Records;

/// <summary>The stored form of an order request.</summary>
internal static class OrderRecord
{
    public static void Write(RecordWriter record, in OrderRequest request)
    {
        record.Number((long)request.Kind).Text(request.ClOrdId).Text(request.OrigClOrdId).Number(request.OrderId)
            .Text(request.Symbol).Text(request.Maturity).Text(request.Account)
            .Number((long)request.Side).Number((long)request.Type)
            .Optional((long?)request.TimeInForce).Number(request.Quantity).Price(request.Price).Price(request.StopPrice)
            .Number(request.MaxFloor).Time(request.ExpireTime).Date(request.ExpireDate).Text(request.SelfTradeId)
            .Number((long)request.SelfTradeRule).Flag(request.PossResend).Text(request.Fault?.Text);
        if (request.Fault is { } fault)
            record.Number((long)fault.Reason);
    }

    public static OrderRequest Read(ref RecordReader record) => new()
    {
        Kind = (RequestKind)record.Number(),
        ClOrdId = record.Text(),
        OrigClOrdId = record.OptionalText(),
        OrderId = record.Number(),
        Symbol = record.Text(),
        Maturity = record.OptionalText(),
        Account = record.OptionalText(),
        Side = (Side)record.Number(),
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
