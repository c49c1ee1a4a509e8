using Venue.Engine.Markets;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

internal static class HaltScope
{
    public static List<Market> Of(Exchange exchange, string? group, string? product)
    {
        if ((group is null) == (product is null))
            throw new RefusedException("Name either a group or a product.");
        if (product is not null)
            return [exchange.Markets.Market(product)];

        var byGroup = exchange.Markets.All.ToLookup(market => market.Product.HaltGroup);
        if (byGroup.Contains(group))
            return [.. byGroup[group]];

        var choices = byGroup.Select(members => members.Key).OfType<string>().Append("a product");
        throw new RefusedException(
            $"There is no halt group {group}; name {string.Join(" or ", choices)}.", Refusal.NotFound);
    }
}
