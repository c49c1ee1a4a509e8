namespace Venue.Engine.Products;

/// <summary>The market rules as data, with the texts they were read from, which is what the journal keeps.</summary>
internal sealed record Catalogue(IReadOnlyList<Product> Products, IReadOnlyList<CatalogueSource> Sources)
{
    private readonly Dictionary<string, Product> _bySymbol = Products.ToDictionary(product => product.Symbol);

    public static Catalogue Empty { get; } = new([], []);

    public Product? Find(string symbol) => _bySymbol.GetValueOrDefault(symbol);
}

internal sealed record CatalogueSource(string Name, string Text);
