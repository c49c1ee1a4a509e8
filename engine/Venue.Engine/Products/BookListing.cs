namespace Venue.Engine.Products;

internal readonly record struct BookName(string Front, string? Back, Benchmark? Benchmark)
{
    public static string SuffixOf(Benchmark? benchmark) => benchmark switch
    {
        null => "",
        Products.Benchmark.Settlement => ".TAS",
        _ => ".TAMM",
    };

    /// <summary>A spread as a client knows it who has its legs the other way round.</summary>
    public BookName Reversed => new(Back ?? Front, Back is null ? null : Front, Benchmark);

    public override string ToString() => $"{Front}{(Back is null ? "" : "-")}{Back}{SuffixOf(Benchmark)}";
}

/// <summary>Says which books a product's listed contracts give rise to.</summary>
internal static class BookListing
{
    public static IEnumerable<BookName> Of(
        Product product, IReadOnlyList<ContractTerms> contracts, LocalDate date, Edition edition)
    {
        foreach (var contract in contracts)
            yield return new BookName(contract.Symbol, Back: null, Benchmark: null);

        for (var front = 0; front < contracts.Count && product.Spreads != SpreadConvention.None; front++)
        {
            for (var back = front + 1; back < contracts.Count; back++)
                yield return new BookName(contracts[front].Symbol, contracts[back].Symbol, Benchmark: null);
        }

        var eligible = contracts.Where(contract => !(contract.FirstNotice <= date)).ToList();
        foreach (var benchmark in Enum.GetValues<Benchmark>())
        {
            if (product.TermsOf(benchmark) is not { } terms)
                continue;

            // A month that stops before the window ends has no price to trade at, though it still counts as a month.
            var end = edition.EndsOffsetBooksWithTheirMonth
                ? TradingDay.Of(product, date).WindowOf(benchmark)?.End
                : null;
            foreach (var month in eligible.Take(terms.Months).Where(month => !(month.Ends < end)))
                yield return new BookName(month.Symbol, Back: null, benchmark);
            foreach (var (front, back) in terms.Spreads.Where(pair => pair.Back <= eligible.Count))
            {
                if (!(eligible[front - 1].Ends < end))
                    yield return new BookName(eligible[front - 1].Symbol, eligible[back - 1].Symbol, benchmark);
            }
        }
    }
}
