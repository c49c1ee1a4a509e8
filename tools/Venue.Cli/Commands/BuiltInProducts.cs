using System.Text.Json;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Runtime.Catalogues;

namespace Venue.Cli.Commands;

/// <summary><c>--products</c>, which adds built-in products to those that the configuration serves.</summary>
internal static class BuiltInProducts
{
    public static VenueSettings Add(VenueSettings settings, string list)
    {
        var builtIn = CatalogueReader.Read([CatalogueReader.Embedded]);
        var wanted = list.ToUpperInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (Array.Find(wanted, symbol => builtIn.Find(symbol) is null) is { } unknown)
            throw new RefusedException(
                $"--products: there is no built-in product {unknown}; `venue products` lists them.");

        var served = CatalogueReader.Read(settings.ReadCatalogue().Sources).Products
            .Select(product => product.Symbol)
            .ToList();
        var overlay = $"products = {JsonSerializer.Serialize(served.Union(wanted))}\n";
        return wanted.All(served.Contains)
            ? settings
            : settings with
            {
                CatalogueOverlay = new CatalogueSource("--products", overlay),
                Gateway = settings.Gateway with
                {
                    UnlistedProducts = settings.Gateway.UnlistedProducts.Except(wanted).ToHashSet()
                },
            };
    }
}
