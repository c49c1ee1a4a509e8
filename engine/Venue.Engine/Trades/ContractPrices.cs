using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

/// <summary>The official prices of one contract.</summary>
internal sealed class ContractPrices
{
    public Price? PriorSettlement { get; set; }

    /// <summary>The price at which its positions are settled in cash once it has expired.</summary>
    public Price? FinalPrice { get; set; }

    /// <summary>For a total return future: the regular future's final price, from which its own follows.</summary>
    public Price? RegularFinalPrice { get; set; }

    /// <summary>For a total return future: the last settlement spread, in basis points.</summary>
    public Price? PriorSpread { get; set; }

    /// <summary>For a total return future: today's settlement spread, if the operator has given it.</summary>
    public Price? GivenSpread { get; set; }

    /// <summary>Today's prices, and those of earlier days whose trades are still held.</summary>
    public SortedDictionary<LocalDate, ContractDay> Days { get; } = [];

    public ContractDay On(LocalDate date)
    {
        if (!Days.TryGetValue(date, out var day))
            Days.Add(date, day = new ContractDay());
        return day;
    }

    public Price? On(LocalDate date, Benchmark benchmark) => Days.GetValueOrDefault(date)?[benchmark].Price;
}
