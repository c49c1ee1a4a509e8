namespace Venue.Engine;

/// <summary>Says which books a product's listed contracts give rise to.</summary>
internal static class BookListing
{
    public static IEnumerable<(Contract Front, Contract? Back)> Of(Product product, List<Contract> contracts)
    {
        foreach (var contract in contracts)
            yield return (contract, null);

        for (var front = 0; front < contracts.Count && product.Spreads != SpreadConvention.None; front++)
        {
            for (var back = front + 1; back < contracts.Count; back++)
                yield return (contracts[front], contracts[back]);
        }
    }
}
