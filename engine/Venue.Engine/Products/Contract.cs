namespace Venue.Engine;

/// <summary>A future: what positions are held in, whichever book they were traded in.</summary>
internal sealed class Contract
{
    public Contract(Market market, ContractTerms terms)
    {
        Market = market;
        Terms = terms;
        Book = new Book(market, this, back: null);
    }

    public Market Market { get; }

    public ContractTerms Terms { get; set; }

    /// <summary>Its own outright book.</summary>
    public Book Book { get; }

    public Price? PriorSettlement { get; set; }

    public string Symbol => Terms.Symbol;

    /// <summary>The day's last trade, else the prior settlement.</summary>
    public Price? Anchor => Book.Statistics.Last ?? PriorSettlement;
}
