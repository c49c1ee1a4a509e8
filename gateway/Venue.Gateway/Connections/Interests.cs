using QuickFix;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>Finds the instruments that a new order or a market data request names.</summary>
internal static class Interests
{
    public static Interest In(in OrderRequest order) =>
        new(order.Instrument, order.Side, order.Price ?? order.Special.Value.StopPrice, order.Quantity);

    public static List<Interest> In(Message message, bool isTolerant, Limits limits)
    {
        if (message.Header.GetString(Tags.MsgType) != MsgType.MARKET_DATA_REQUEST)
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
