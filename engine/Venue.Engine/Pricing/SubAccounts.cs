using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

internal static class SubAccounts
{
    /// <summary>The lines that a position is converted in: its breakdown if it has one, else the whole of it.</summary>
    public static IEnumerable<(string? SubAccount, Int128 Lots)> Of(Future future, AccountKey account, Int128 position)
    {
        if (!future.Positions.Breakdowns.TryGetValue(account, out var lines) || (position == 0 && Total(lines) != 0))
            return position == 0 ? [] : [(null, position)];

        // The position may have changed since the breakdown was given.
        CheckTotal(future, account, Total(lines), position);
        return lines.Where(line => line.Lots != 0).Select(line => ((string?)line.SubAccount, (Int128)line.Lots));
    }

    public static void CheckTotal(Future future, AccountKey account, Int128 total, Int128 position)
    {
        if (total != position)
        {
            throw new RefusedException(
                $"The sub-accounts of {$"{account.Firm.Name} {account.Account}".Trim()} add up to "
                + $"{future.Market.Product.QuantityOf(total)} in {future.Symbol}, "
                + $"but its position is {future.Market.Product.QuantityOf(position)}; import a breakdown that adds "
                + "up.");
        }
    }

    private static Int128 Total(List<(string SubAccount, long Lots)> lines) =>
        lines.Aggregate(Int128.Zero, (sum, line) => sum + line.Lots);
}
