using Venue.Engine.Products;

namespace Venue.Engine.Markets;

/// <summary>Tells a trader why a symbol is not listed, and what is.</summary>
internal static class UnknownSymbol
{
    public static string Explain(MarketDirectory markets, string symbol)
    {
        if (markets.FindListed(symbol.Trim().ToUpperInvariant()) is { } meant)
            return $"Unknown symbol {symbol}; use {meant.Symbol}.";
        if (symbol.Split('-') is [var first, var second] && markets.FindListed($"{second}-{first}") is { } reversed)
            return $"Unknown symbol {symbol}; a spread names the nearer month first: {reversed.Symbol}.";

        var market = markets.Catalogue.Products.Select(product => markets.Market(product.Symbol))
            .Where(market => IsOf(market.Product.Symbol, symbol))
            .MaxBy(market => market.Product.Symbol.Length);
        if (market is null)
        {
            var example = markets.All.SelectMany(market => market.Books).FirstOrDefault(book => book.IsListed);
            return $"Unknown symbol {symbol}; use a listed "
                + $"one{(example is null ? "" : $", such as {example.Symbol}")}.";
        }

        foreach (var benchmark in Enum.GetValues<Benchmark>())
        {
            var suffix = BookName.SuffixOf(benchmark);
            if (!symbol.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
                continue;

            var eligible = market.Books.Where(book => book.IsListed && book.Benchmark == benchmark)
                .Select(book => book.Symbol)
                .ToList();
            return eligible.Count == 0
                ? $"{market.Product.Symbol} has no {suffix[1..]} books."
                : $"{symbol} is not eligible today; use {string.Join(", ", eligible)}.";
        }

        var listed = market.Futures.Where(future => future.Book.IsListed).Select(future => future.Symbol);
        return $"{symbol} is not listed; {market.Product.Symbol} lists {string.Join(", ", listed)}.";
    }

    private static bool IsOf(string product, string symbol) =>
        symbol.StartsWith(product, StringComparison.OrdinalIgnoreCase)
        && (symbol.Length == product.Length || symbol.Skip(product.Length).Take(2).Any(char.IsAsciiDigit));
}
