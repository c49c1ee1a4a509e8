using Venue.Engine.Markets;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

internal static class SubAccounts
{
    /// <summary>The lines that a position is converted in: its breakdown if it has one, else the whole of it.</summary>
    public static IEnumerable<(string? SubAccount, long Lots)> Of(Future future, AccountKey account, long position)
    {
        if (!future.Positions.Breakdowns.TryGetValue(account, out var lines) || (position == 0 && lines.Sum(line => line.Lots) != 0))
            return position == 0 ? [] : [(null, position)];

        // The position may have changed since the breakdown was given.
        CheckTotal(future, account, lines.Sum(line => line.Lots), position);
        return lines.Where(line => line.Lots != 0).Select(line => ((string?)line.SubAccount, line.Lots));
    }

    public static void CheckTotal(Future future, AccountKey account, long total, long position)
    {
        if (total != position)
        {
            throw new RefusedException(
                $"The sub-accounts of {$"{account.Firm.Name} {account.Account}".Trim()} add up to {total} in {future.Symbol}, "
                + $"but its position is {position}; import a breakdown that adds up.");
        }
    }
}
