using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>
/// A contract as it trades today: its outright book, its official prices and the positions held in it.
/// </summary>
internal sealed class Future(Market market, Contract contract)
{
    public Market Market { get; } = market;

    public Contract Contract { get; } = contract;

    public Book Book { get; } = new(contract, back: null, benchmark: null);

    public ContractPrices Prices { get; } = new();

    public Positions Positions { get; } = new(contract);

    public ContractTerms Terms => Contract.Terms;

    public string Symbol => Contract.Symbol;

    public ContractDay Today => Prices.On(Market.Day.Date);

    public bool IsCashSettled => Prices.FinalPrice is not null && !Book.IsListed;

    /// <summary>What today's margin is reckoned at.</summary>
    public Price? Mark => IsCashSettled ? Prices.FinalPrice : Prices.On(Market.Day.Date, Benchmark.Settlement);

    public Int128 OpenInterest => IsCashSettled ? 0 : Positions.OpenInterest;

    /// <summary>The day's last trade, else the prior settlement.</summary>
    public Price? Anchor => Book.Statistics.Last ?? Prices.PriorSettlement;
}
