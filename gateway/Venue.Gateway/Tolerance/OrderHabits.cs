using Venue.Engine.Values;

namespace Venue.Gateway.Tolerance;

/// <summary>Other venues' ways of saying something about an order, put into the standard's.</summary>
internal static class OrderHabits
{
    /// <summary>Stands in an OrderStatusRequest for every open order, as it does at several venues.</summary>
    public const string EveryOrder = "*";

    public static void Tidy(LooseMessage message)
    {
        if (message.Type == MsgType.ORDER_CANCEL_REPLACE_REQUEST && ValuePattern.Number(message[Tags.OrderQty]) == 0
            && !(ValuePattern.Number(message[Tags.CashOrderQty]) > 0))
        {
            message.Note("OrderQty(38) was 0, which was taken for a cancel.");
            message.Type = MsgType.ORDER_CANCEL_REQUEST;
        }

        if (message.Type == MsgType.ORDER_STATUS_REQUEST && !message.Has(Tags.ClOrdID) && !message.Has(Tags.OrderID))
        {
            message.Note("it named no order, and was answered with all the open ones.");
            message.Body.Add(new LooseField(Tags.ClOrdID, message[Tags.OrigClOrdID] ?? EveryOrder));
        }

        if (message.Type is MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST
            && !message.Has(Tags.OrigClOrdID) && !message.Has(Tags.OrderID) && message[Tags.ClOrdID] is { } clOrdId)
        {
            message.Note("it named its order in ClOrdID(11), and not in OrigClOrdID(41).");
            message.Body.Add(new LooseField(Tags.OrigClOrdID, clOrdId));
        }

        if (message.Type is MsgType.ORDER_SINGLE or MsgType.NEW_ORDER_MULTILEG)
            TidyExpiry(message);
    }

    private static void TidyExpiry(LooseMessage message)
    {
        if (!message.Has(Tags.ExpireTime) && !message.Has(Tags.ExpireDate))
            return;

        if (message[Tags.TimeInForce] is null)
        {
            message.Body.Add(new LooseField(Tags.TimeInForce, $"{QuickFix.Fields.TimeInForce.GOOD_TILL_DATE}"));
            message.Note("it had an expiry and no TimeInForce(59), and was taken for GTD.");
        }
        else if (message[Tags.TimeInForce]
            is [QuickFix.Fields.TimeInForce.DAY or QuickFix.Fields.TimeInForce.GOOD_TILL_CANCEL])
        {
            message.Body.RemoveAll(field => field.Tag is Tags.ExpireTime or Tags.ExpireDate);
            message.Note("its expiry was not applied, since TimeInForce(59) was not 6 (GTD).");
        }
    }
}
