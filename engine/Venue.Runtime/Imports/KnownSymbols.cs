using Venue.Engine.Markets;

namespace Venue.Runtime.Imports;

/// <summary>A copy of the books' names, so that a file can be read while the markets go on.</summary>
internal sealed class KnownSymbols
{
    private readonly Lazy<ILookup<string, Known>> _byName;

    public KnownSymbols(MarketDirectory markets)
    {
        List<Known> names =
        [
            .. from book in markets.All.SelectMany(market => market.Books)
               from name in book.Symbol == book.Product.Symbol ? book.Product.Spellings : [book.Symbol]
               select new Known(name, book.Symbol, book.Product.HasWholeLots),
        ];
        _byName = new(() => names.ToLookup(known => known.Name, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>
    /// The book's own symbol. Any letter case will do, unless the case is what tells two books apart.
    /// </summary>
    public string Spell(string given) => Find(given)?.Symbol ?? given;

    public bool HasWholeLots(string symbol) => Find(symbol)?.HasWholeLots ?? false;

    private Known? Find(string given)
    {
        var alike = _byName.Value[given].ToList();
        return alike is [var only] ? only : alike.Find(known => known.Name == given);
    }

    private sealed record Known(string Name, string Symbol, bool HasWholeLots);
}
