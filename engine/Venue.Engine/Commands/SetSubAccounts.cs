using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Part of a member's position. The account may be left out when the member holds the contract in only one.
/// </summary>
internal sealed record SubAccountLine(string Firm, string? Account, string Symbol, string SubAccount, decimal Quantity);

/// <summary>
/// Members' breakdowns of their positions, which a switch converts line by line. A new one replaces the old.
/// </summary>
internal sealed record SetSubAccounts(IReadOnlyList<Row<SubAccountLine>> Rows) : OperatorCommand
{
    public override long MemoryNeeded() => Rows.Count * Footprint.Entry;

    public override void ApplyTo(Exchange exchange)
    {
        Rows.CheckEach(line => LotsOf(PositionOf(exchange, line).Future, line));
        var positions = Rows.GroupBy(row => PositionOf(exchange, row.Item)).ToList();
        foreach (var rows in positions)
        {
            var ((future, account), named) = (rows.Key, new HashSet<string>());
            rows.CheckEach(line => _ = named.Add(line.SubAccount)
                ? 0
                : throw new RefusedException(
                    $"The sub-account {line.SubAccount} is listed twice for {future.Symbol}."));
            var total = rows.Aggregate(Int128.Zero, (sum, row) => sum + LotsOf(future, row.Item));
            var held = future.Positions.ByAccount.GetValueOrDefault(account);
            rows.TakeLast(1).CheckEach(_ => SubAccounts.CheckTotal(future, account, total, held.Quantity));
        }

        foreach (var rows in positions)
            rows.Key.Future.Positions.Breakdowns[rows.Key.Account] =
                [.. rows.Select(row => (row.Item.SubAccount, LotsOf(rows.Key.Future, row.Item)))];
    }

    private static long LotsOf(Future future, SubAccountLine line) => future.Market.Product.LotsOf(line.Quantity)?.Count
        ?? throw new RefusedException($"'{line.Quantity}' is not {future.Market.Product.DescribeStep()}.");

    private static (Future Future, AccountKey Account) PositionOf(Exchange exchange, SubAccountLine line)
    {
        var future = exchange.Markets.Future(line.Symbol);
        var firm = exchange.Members.Known(exchange.Members.Spelled(line.Firm));
        if (line.Account is not null)
            return (future, new AccountKey(firm, line.Account));

        var held = future.Positions.ByAccount
            .Where(position => position.Key.Firm == firm && position.Value.Quantity != 0).ToList();
        return held.Count < 2 || held.Exists(position => position.Key.Account.Length == 0)
            ? (future, held is [var only] ? only.Key : new AccountKey(firm, ""))
            : throw new RefusedException(
                $"{firm.Name} holds {future.Symbol} in several accounts; add an account column.");
    }
}
