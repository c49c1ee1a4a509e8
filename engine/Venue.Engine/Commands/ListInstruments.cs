using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Lists instruments beside the catalogue. One that is so listed already takes on the new terms.</summary>
internal sealed record ListInstruments(IReadOnlyList<Row<Instrument>> Rows) : OperatorCommand
{
    public override long MemoryNeeded() => Rows.Count * Footprint.Instrument;

    public override void ApplyTo(Exchange exchange)
    {
        var markets = exchange.Markets;
        var given = Rows.Select(row => row.Item.Symbol).ToHashSet();
        var products = new OrderedDictionary<string, Product>(
            markets.All.Select(market => KeyValuePair.Create(market.Product.Symbol, market.Product)));
        var names = new ProductNames(
            products.Values.Where(product =>
                product.Instrument is null || !(product.IsOnDemand || given.Contains(product.Symbol))));
        Rows.CheckEach(instrument =>
        {
            // What orders have said of it still tells it from its other listings.
            var said = products.GetValueOrDefault(instrument.Symbol)?.Instrument?.Traits ?? InstrumentTraits.None;
            var product = (instrument with { Traits = instrument.Traits.Learning(said) }).ToProduct();
            if (markets.Catalogue.Find(product.Symbol) is not null)
                throw new RefusedException(
                    $"{product.Symbol} is in the catalogue; change it there, or remove this row.");
            if (names.Clash(product) is { } clash)
                throw new RefusedException(
                    $"The instrument cannot be listed, as {clash}; change or remove one of them.");

            names.Add(product);
            products[product.Symbol] = product;
        });
        exchange.Configure(
            markets.Catalogue, products.Values.Where(product => product.Instrument is not null), markets.AlwaysOpen);
    }
}
