namespace Venue.Engine.Products;

/// <summary>Finds a product by its symbol, an alias or a security id.</summary>
internal sealed class ProductNames
{
    private readonly Dictionary<string, Product> _bySymbol = [];
    private readonly Dictionary<(string? Source, string Id), Product> _byId = [];

    public ProductNames(IEnumerable<Product> products)
    {
        foreach (var product in products)
            Add(product);
    }

    public Product? Find(string symbol) => _bySymbol.GetValueOrDefault(symbol);

    /// <summary>With no source, the first product to have that id under any.</summary>
    public Product? Find(string? source, string id) => _byId.GetValueOrDefault((source, id));

    /// <summary>Whether the symbol is one that a product's listing rule gives, or will give, to a contract.</summary>
    public Product? WithContract(string symbol)
    {
        var stem = Symbols.StemOf(symbol);
        return Find(stem) is { Listing: not PerpetualListing } product && product.Symbol == stem
            ? product
            : null;
    }

    /// <summary>Why a product cannot join these, if one of its names is taken.</summary>
    public string? Clash(Product product)
    {
        foreach (var symbol in product.Spellings)
        {
            if (Find(symbol) is { } other && !ReferenceEquals(other, product))
                return $"{symbol} already names {other.Symbol}";
            if (WithContract(symbol) is { } parent)
                return $"{symbol} is a contract of {parent.Symbol}";
        }

        foreach (var (source, id) in product.IsOnDemand ? [] : product.SecurityIds)
        {
            if (Find(source, id) is { } other && !ReferenceEquals(other, product))
                return $"the security id {id} already names {other.Symbol}";
        }

        return null;
    }

    /// <summary>A name that is taken stays with the product that has it.</summary>
    public void Add(Product product)
    {
        foreach (var symbol in product.Spellings)
            _bySymbol.TryAdd(symbol, product);
        foreach (var (source, id) in product.SecurityIds)
        {
            _byId.TryAdd((source, id), product);
            _byId.TryAdd((null, id), product);
        }
    }

    public void Remove(Product product)
    {
        foreach (var symbol in product.Spellings.Where(symbol => ReferenceEquals(Find(symbol), product)))
            _bySymbol.Remove(symbol);
        foreach (var (source, id) in product.SecurityIds)
        {
            foreach (var under in new[] { source, null }.Where(under => ReferenceEquals(Find(under, id), product)))
                _byId.Remove((under, id));
        }
    }
}
