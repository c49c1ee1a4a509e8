namespace Venue.Engine.Products;

/// <summary>
/// What positions are held in, whichever book they were traded in. Only a new catalogue changes its terms.
/// </summary>
internal sealed class Contract(Product product, ContractTerms terms)
{
    public Product Product { get; set; } = product;

    public ContractTerms Terms { get; set; } = terms;

    public string Symbol => Terms.Symbol;
}
