using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Views;

/// <summary>Which products a list covers: all of them, unless the query says otherwise.</summary>
internal sealed record ProductPage
{
    [FromQuery(Name = "product")]
    [Description("Only this product.")]
    public string? Product { get; init; }

    [FromQuery(Name = "search")]
    [Description("Only products with this text in a symbol, alias, name or security id.")]
    public string? Search { get; init; }

    [FromQuery(Name = "offset")]
    [Description("Skips this many products.")]
    public int? Offset { get; init; }

    [FromQuery(Name = "limit")]
    [Description("At most this many products.")]
    public int? Limit { get; init; }

    /// <summary>Orders wait for no more products than this, however long the list is.</summary>
    private const int ProductsAtOnce = 250;

    public async Task<List<T>> ReadAsync<T>(Sequencer ring, Func<Exchange, Market, IEnumerable<T>> rowsOf)
    {
        var candidates = await ring.QueryAsync(exchange =>
            (Search is null ? Choose(Products(exchange)) : Products(exchange)).ToList());
        List<T> rows = [];
        foreach (var some in (Search is null ? candidates : Choose(candidates)).Chunk(ProductsAtOnce))
            rows.AddRange(await ring.QueryAsync(exchange => Rows(exchange, some, rowsOf)));
        return rows;
    }

    /// <summary>The same of a core that is not running.</summary>
    public List<T> Read<T>(Exchange exchange, Func<Exchange, Market, IEnumerable<T>> rowsOf) =>
        Rows(exchange, Choose(Products(exchange)), rowsOf);

    private static List<T> Rows<T>(
        Exchange exchange, IEnumerable<Product> products, Func<Exchange, Market, IEnumerable<T>> rowsOf) =>
            [
                .. products.Select(product => exchange.Markets.FindMarket(product.Symbol))
                    .OfType<Market>()
                    .SelectMany(market => rowsOf(exchange, market))
            ];

    private IEnumerable<Product> Products(Exchange exchange) =>
        exchange.Chosen(Product).Select(market => market.Product);

    private IEnumerable<Product> Choose(IEnumerable<Product> products)
    {
        if (Offset < 0 || Limit < 1)
            throw new RefusedException("The offset must be 0 or more, and the limit 1 or more.");

        // The very symbol comes first, since a short one is part of many others.
        var found = Search is null
            ? products
            : products.Where(Matches)
                .OrderBy(product => !product.Symbol.Equals(Search, StringComparison.OrdinalIgnoreCase));
        return found.Skip(Offset ?? 0).Take(Limit ?? int.MaxValue);
    }

    private bool Matches(Product product) =>
        Has(product.Symbol)
        || Has(product.Name)
        || product.Aliases.Any(Has)
        || product.SecurityIds.Any(id => Has(id.Id));

    private bool Has(string text) => text.Contains(Search ?? "", StringComparison.OrdinalIgnoreCase);
}
