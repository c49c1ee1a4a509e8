using QuickFix;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway.Messages;
using Venue.Gateway.Requests;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>Finds the instruments that an order, or a request for quotes or market data, names.</summary>
internal static class Interests
{
    public static Interest In(in OrderRequest order) =>
        new(order.Instrument, order.Side, order.Price ?? order.Special.Value.StopPrice, order.Quantity);

    public static List<Interest> In(ClientRequest request, bool isTolerant, Limits limits)
    {
        var message = request.Message;
        var type = message.Header.GetString(Tags.MsgType);
        if (type == MsgType.ORDER_LIST)
            return [.. request.Entries.Select(entry => In(entry.AsOrder))];
        if (type == MsgType.QUOTE_REQUEST)
            return [.. request.Entries.Select(entry => new Interest(entry.AsOrder.Instrument))];
        if (type != MsgType.MARKET_DATA_REQUEST)
            return [];

        try
        {
            return message.Instruments(isTolerant, limits).ConvertAll(name => new Interest(name));
        }
        catch (Exception fault) when (fault is RefusedException or QuickFIXException)
        {
            // The request's own answer tells the client of the fault.
            return [];
        }
    }
}
