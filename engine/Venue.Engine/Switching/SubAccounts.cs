namespace Venue.Engine;

/// <summary>Part of a member's position. The account may be left out when the member holds the contract in only one.</summary>
internal sealed record SubAccountLine(string Firm, string? Account, string Symbol, string SubAccount, long Quantity);

/// <summary>Members' breakdowns of their positions, which a switch converts line by line. A new one replaces the old.</summary>
internal sealed record SetSubAccounts(IReadOnlyList<Row<SubAccountLine>> Rows) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        Rows.CheckEach(line => PositionOf(exchange, line));
        var positions = Rows.GroupBy(row => PositionOf(exchange, row.Item)).ToList();
        foreach (var rows in positions)
        {
            var ((contract, account), named) = (rows.Key, new HashSet<string>());
            rows.CheckEach(line => _ = named.Add(line.SubAccount)
                ? 0
                : throw new RefusedException($"The sub-account {line.SubAccount} is listed twice for {contract.Symbol}."));
            var (total, held) = (rows.Sum(row => row.Item.Quantity), contract.Positions.ByAccount.GetValueOrDefault(account));
            rows.TakeLast(1).CheckEach(_ => SubAccounts.CheckTotal(contract, account, total, held.Quantity));
        }

        foreach (var rows in positions)
            rows.Key.Contract.Breakdowns[rows.Key.Account] = [.. rows.Select(row => (row.Item.SubAccount, row.Item.Quantity))];
    }

    private static (Contract Contract, AccountKey Account) PositionOf(Exchange exchange, SubAccountLine line)
    {
        var contract = exchange.Markets.Contract(line.Symbol);
        var firm = exchange.Members.Known(exchange.Members.Spelled(line.Firm));
        if (line.Account is not null)
            return (contract, new AccountKey(firm, line.Account));

        var held = contract.Positions.ByAccount
            .Where(position => position.Key.Firm == firm && position.Value.Quantity != 0).ToList();
        return held.Count < 2 || held.Exists(position => position.Key.Account.Length == 0)
            ? (contract, held is [var only] ? only.Key : new AccountKey(firm, ""))
            : throw new RefusedException($"{firm.Name} holds {contract.Symbol} in several accounts; add an account column.");
    }
}

internal static class SubAccounts
{
    /// <summary>The lines that a position is converted in: its breakdown if it has one, else the whole of it.</summary>
    public static IEnumerable<(string? SubAccount, long Lots)> Of(Contract contract, AccountKey account, long position)
    {
        if (!contract.Breakdowns.TryGetValue(account, out var lines) || (position == 0 && lines.Sum(line => line.Lots) != 0))
            return position == 0 ? [] : [(null, position)];

        // The position may have changed since the breakdown was given.
        CheckTotal(contract, account, lines.Sum(line => line.Lots), position);
        return lines.Where(line => line.Lots != 0).Select(line => ((string?)line.SubAccount, line.Lots));
    }

    public static void CheckTotal(Contract contract, AccountKey account, long total, long position)
    {
        if (total != position)
        {
            throw new RefusedException(
                $"The sub-accounts of {$"{account.Firm.Name} {account.Account}".Trim()} add up to {total} in {contract.Symbol}, "
                + $"but its position is {position}; import a breakdown that adds up.");
        }
    }
}
