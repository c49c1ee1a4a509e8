namespace Venue.Engine.Products;

internal readonly record struct BookName(string Front, string? Back, Benchmark? Benchmark)
{
    public static string SuffixOf(Benchmark? benchmark) => benchmark switch
    {
        null => "",
        Products.Benchmark.Settlement => ".TAS",
        _ => ".TAMM",
    };

    public override string ToString() => $"{Front}{(Back is null ? "" : "-")}{Back}{SuffixOf(Benchmark)}";
}

/// <summary>Says which books a product's listed contracts give rise to.</summary>
internal static class BookListing
{
    public static IEnumerable<BookName> Of(Product product, IReadOnlyList<ContractTerms> contracts, LocalDate date)
    {
        foreach (var contract in contracts)
            yield return new BookName(contract.Symbol, Back: null, Benchmark: null);

        for (var front = 0; front < contracts.Count && product.Spreads != SpreadConvention.None; front++)
        {
            for (var back = front + 1; back < contracts.Count; back++)
                yield return new BookName(contracts[front].Symbol, contracts[back].Symbol, Benchmark: null);
        }

        var eligible = contracts.Where(contract => !(contract.FirstNotice <= date)).Select(contract => contract.Symbol).ToList();
        foreach (var benchmark in Enum.GetValues<Benchmark>())
        {
            if (product.TermsOf(benchmark) is not { } terms)
                continue;

            foreach (var month in eligible.Take(terms.Months))
                yield return new BookName(month, Back: null, benchmark);
            foreach (var (front, back) in terms.Spreads.Where(pair => pair.Back <= eligible.Count))
                yield return new BookName(eligible[front - 1], eligible[back - 1], benchmark);
        }
    }
}
