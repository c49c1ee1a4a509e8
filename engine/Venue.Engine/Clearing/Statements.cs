using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>
/// Keeps what each day's end lets go of, so that members can reconcile. A trade is in its market's ledger or here, and
/// never in both, so one that may still be corrected is always read as it stands.
/// </summary>
internal sealed class Statements(Stamps stamps, Rulebook rules, MarketDirectory markets)
{
    /// <summary>
    /// One firm's day may take this part of the room, so that a busy firm does not crowd out the rest.
    /// </summary>
    private const int FirmShare = 25;

    public SortedList<LocalDate, BookedDay> Days { get; } = [];

    public LocalDate OldestKept => stamps.Now.InUtc().Date.PlusDays(-rules.StatementDays);

    /// <summary>
    /// A firm's positions at the end of a date, or as they stand in a product whose day that still is.
    /// </summary>
    /// <remarks>With no date, each product gives its own day.</remarks>
    public IEnumerable<(LocalDate Date, Holding Holding, BookedPosition Position)> PositionsOf(
        Firm firm, LocalDate? date)
    {
        var kept = date is { } day ? Days.GetValueOrDefault(day)?.Positions ?? [] : [];
        foreach (var (holding, position) in kept.Where(entry => entry.Key.Firm == firm.Name))
            yield return (date!.Value, holding, AsRestated(firm, date.Value, holding, position));

        var live = markets.All.Where(market => market.Day.Date == (date ?? market.Day.Date));
        foreach (var future in live.SelectMany(market => market.Futures))
        {
            foreach (var (account, position) in future.Positions.ByAccount.Where(held => held.Key.Firm == firm))
                yield return (future.Market.Day.Date, HoldingOf(future, account), Booked(future, position));
        }
    }

    public void ForgetOldDays()
    {
        while (Days.Count > 0 && Days.GetKeyAtIndex(0) < OldestKept)
            Days.RemoveAt(0);
    }

    /// <summary>Takes a trade that leaves its ledger.</summary>
    public void Keep(in Trade trade)
    {
        if (DayOf(trade.Date) is not { } day)
            return;

        var buyer = trade.Buyer.Firm.Name;
        var seller = trade.Seller.Firm.Name;
        var isWanted = Math.Min(day.TradesOf(buyer), day.TradesOf(seller)) < rules.StatementLines / FirmShare;
        if (isWanted && MakeRoom(trade.Date))
        {
            day.Add(BookedTrade.Of(trade));
            return;
        }

        day.Incomplete.Add(buyer);
        day.Incomplete.Add(seller);
    }

    /// <summary>Takes a contract's positions, just before the day's margin is paid.</summary>
    public void Keep(Future future)
    {
        var date = future.Market.Day.Date;
        foreach (var (account, position) in future.Positions.InOrder)
        {
            var holding = HoldingOf(future, account);
            if (future.Positions.Settled is var (settled, _)
                && Days.GetValueOrDefault(settled)?.Positions is { } earlier
                && earlier.TryGetValue(holding, out var before))
                earlier[holding] = Restated(future, position, before);

            if (DayOf(date) is not { } day)
                continue;
            if (MakeRoom(date))
                day.Positions[holding] = Booked(future, position);
            else
                day.Incomplete.Add(holding.Firm);
        }
    }

    private static Holding HoldingOf(Future future, AccountKey account) =>
        new(account.Firm.Name, account.Account, future.Symbol);

    private static BookedPosition Booked(Future future, Position position)
    {
        var product = future.Market.Product;
        return new BookedPosition(
            product.QuantityOf(position.Quantity), product.QuantityOf(position.Quantity - position.PricedQuantity),
            future.Mark, future.Mark is { } mark ? product.Money(position.MarginAt(mark)) : null, product.Currency,
            future.IsCashSettled);
    }

    /// <summary>The last settled day's position, with what has been corrected since that day ended.</summary>
    private static BookedPosition Restated(Future future, Position now, BookedPosition kept) => kept with
    {
        Quantity = kept.Quantity + future.Market.Product.QuantityOf(now.RestatedLots),
        Settlement = future.Positions.Settled?.Price,
        Margin = kept.Margin + future.Market.Product.Money(now.RestatedMargin),
    };

    private BookedPosition AsRestated(Firm firm, LocalDate date, Holding holding, BookedPosition kept)
    {
        var future = markets.Find(holding.Contract) is { } book ? markets.Of(book.Front) : null;
        if (future is null || future.Positions.Settled?.Date != date)
            return kept;

        var account = new AccountKey(firm, holding.Account);
        return future.Positions.ByAccount.TryGetValue(account, out var now) ? Restated(future, now, kept) : kept;
    }

    private BookedDay? DayOf(LocalDate date)
    {
        if (date < OldestKept)
            return null;
        if (!Days.TryGetValue(date, out var day))
            Days.Add(date, day = new BookedDay());
        return day;
    }

    /// <summary>Empties the oldest days until one more line fits, but never for the sake of an older one.</summary>
    private bool MakeRoom(LocalDate date)
    {
        var lines = 0;
        for (var i = 0; i < Days.Count; i++)
            lines += Days.GetValueAtIndex(i).Lines;

        for (var i = 0; lines >= rules.StatementLines && Days.GetKeyAtIndex(i) < date; i++)
        {
            lines -= Days.GetValueAtIndex(i).Lines;
            Days.GetValueAtIndex(i).Empty();
        }

        return lines < rules.StatementLines;
    }
}
