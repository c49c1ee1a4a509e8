using Venue.Engine.Members;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// With no price, a position is valued at the prior settlement, or else at the first settlement to come.
/// </summary>
internal sealed record OpeningPosition(string Firm, string Account, string Symbol, decimal Quantity, decimal? Price);

/// <summary>
/// Brings in positions held elsewhere, all or none. The exchange's own account takes what does not net out.
/// </summary>
internal sealed record OpenPositions(IReadOnlyList<Row<OpeningPosition>> Rows) : OperatorCommand
{
    /// <summary>Catches a mistyped quantity. A product whose orders may be larger takes as much as they.</summary>
    private const int MostLots = 10_000_000;

    public override long MemoryNeeded() => Rows.Count * Footprint.Entry;

    public override void ApplyTo(Exchange exchange)
    {
        var seen = new HashSet<(string, string, string)>();
        var rows = Rows.Select(row =>
            row with { Item = row.Item with { Firm = exchange.Members.Spelled(row.Item.Firm) } }).ToList();
        rows.CheckEach(row => Check(exchange, row, isRepeated: !seen.Add((row.Firm, row.Account, row.Symbol))));

        var house = new AccountKey(exchange.Members.House, "");
        foreach (var opening in rows.Select(row => row.Item).Where(opening => opening.Quantity != 0))
        {
            var future = exchange.Markets.Future(opening.Symbol);
            Price? price = opening.Price is { } given ? Price.From(given) : null;
            var lots = future.Market.Product.LotsOf(opening.Quantity).GetValueOrDefault();
            var account = new AccountKey(exchange.Members.Firm(opening.Firm), opening.Account);
            future.Positions.Open(account, lots.Count, price, future.Prices.PriorSettlement);
            future.Positions.Open(house, -lots.Count, price, future.Prices.PriorSettlement);
            exchange.Listener.OnStatistics(future.Book);
        }
    }

    private static void Check(Exchange exchange, OpeningPosition opening, bool isRepeated)
    {
        var future = exchange.Markets.Future(opening.Symbol);
        MemberDirectory.CheckName(opening.Firm);
        if (!future.Book.IsListed || future.Market.IsDormant)
            throw new RefusedException($"{future.Symbol} no longer trades.");
        var product = future.Market.Product;
        var most = Math.Max(MostLots, future.Market.Product.MaxQuantity);
        if (Math.Abs(opening.Quantity) > most)
            throw new RefusedException($"A position may be at most {most} lots, long or short.");
        if (product.LotsOf(opening.Quantity) is null)
            throw new RefusedException($"'{opening.Quantity}' is not {product.DescribeStep()}.");
        if (opening.Price is { } price && Price.From(price) <= Price.Zero)
            throw new RefusedException("The price must be above zero.");

        // Importing the same file twice would otherwise double every position.
        var isHeld = exchange.Members.FindFirm(opening.Firm) is { } firm
            && future.Positions.ByAccount.GetValueOrDefault(new AccountKey(firm, opening.Account)).Quantity != 0;
        var holder = $"{opening.Firm} {opening.Account}".Trim();
        if (isHeld || isRepeated)
            throw new RefusedException($"{holder} already has a position in {future.Symbol}; remove this row.");
    }
}
