namespace Venue.Engine;

/// <summary>A future: what positions are held in, whichever book they were traded in.</summary>
internal sealed class Contract
{
    public Contract(Market market, ContractTerms terms)
    {
        Market = market;
        Terms = terms;
        Book = new Book(market, this, back: null, benchmark: null);
    }

    public Market Market { get; }

    public ContractTerms Terms { get; set; }

    /// <summary>Its own outright book.</summary>
    public Book Book { get; }

    public Price? PriorSettlement { get; set; }

    /// <summary>The price at which its positions are settled in cash once it has expired.</summary>
    public Price? FinalPrice { get; set; }

    /// <summary>For a total return future: the regular future's final price, from which its own follows.</summary>
    public Price? RegularFinalPrice { get; set; }

    /// <summary>For a total return future: the last settlement spread, in basis points.</summary>
    public Price? PriorSpread { get; set; }

    /// <summary>For a total return future: today's settlement spread, if the operator has given it.</summary>
    public Price? GivenSpread { get; set; }

    /// <summary>Members' sub-account breakdowns of their positions, for a liquidity switch.</summary>
    public Dictionary<AccountKey, List<(string SubAccount, long Lots)>> Breakdowns { get; } = [];

    /// <summary>Today's prices, and those of earlier days whose trades are still held.</summary>
    public SortedDictionary<LocalDate, ContractDay> Days { get; } = [];

    public Positions Positions { get; } = new();

    public ContractDay Today => On(Market.Day.Date);

    public bool IsCashSettled => FinalPrice is not null && !Book.IsListed;

    /// <summary>What today's margin is reckoned at.</summary>
    public Price? Mark => IsCashSettled ? FinalPrice : PriceOn(Market.Day.Date, Benchmark.Settlement);

    public long OpenInterest => IsCashSettled ? 0 : Positions.OpenInterest;

    public string Symbol => Terms.Symbol;

    /// <summary>The day's last trade, else the prior settlement.</summary>
    public Price? Anchor => Book.Statistics.Last ?? PriorSettlement;

    public ContractDay On(LocalDate date)
    {
        if (!Days.TryGetValue(date, out var day))
            Days.Add(date, day = new ContractDay());
        return day;
    }

    public Price? PriceOn(LocalDate date, Benchmark benchmark) => Days.GetValueOrDefault(date)?[benchmark].Price;
}
