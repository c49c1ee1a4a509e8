using QuickFix;
using Venue.Engine;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Gateway.Messages;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.MarketStatus;

/// <summary>The products that each session has named in an order or a request since the venue started.</summary>
internal sealed class NamedProducts(Exchange exchange, Limits limits)
{
    private readonly HashSet<(int Trader, string Product)> _named = [];

    public bool Has(int trader, Product product) => _named.Contains((trader, product.Symbol));

    public void Note(int trader, Product product) => _named.Add((trader, product.Symbol));

    public void Note(int trader, in InstrumentName name)
    {
        if ((exchange.Instruments.Find(name).Book?.Product ?? exchange.Markets.Names.Find(name.Symbol)) is { } product)
            Note(trader, product);
    }

    public void Note(int trader, Message request)
    {
        try
        {
            if (request.IsSetField(Tags.Symbol) || request.IsSetField(Tags.SecurityID))
                Note(trader, request.Instrument(isTolerant: true));
            foreach (var name in request.Instruments(isTolerant: true, limits))
                Note(trader, name);
        }
        catch (Exception fault) when (fault is RefusedException or QuickFIXException)
        {
            // The request's own answer tells the client of the fault.
        }
    }
}
