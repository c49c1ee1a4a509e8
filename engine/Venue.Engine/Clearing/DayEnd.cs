namespace Venue.Engine;

/// <summary>Closes a market's accounts for the day, and lets go of everything that tomorrow does not need.</summary>
internal sealed class DayEnd(MarketDirectory markets, OrderKeeper orders)
{
    public void Run(Market market)
    {
        market.Trades.Keep(static (in trade) => !trade.IsBusted && trade.Stage != PriceStage.Final);
        var (slots, books, days) = (new HashSet<int>(), new HashSet<Book>(), new HashSet<(Contract, LocalDate)>());
        for (var i = 0; i < market.Trades.Count; i++)
        {
            ref var trade = ref market.Trades[i];
            var (front, back) = (trade.Book.Front, trade.Book.Back ?? trade.Book.Front);
            slots.UnionWith([trade.Buyer.Slot, trade.Seller.Slot]);
            books.UnionWith([trade.Book, front.Book, back.Book]);
            days.UnionWith([(front, trade.Date), (back, trade.Date)]);
        }

        foreach (var contract in market.Contracts)
        {
            contract.Today.Limits = PriceBands.DailyLimits(contract);
            contract.Positions.Settle(contract.Mark);
            contract.PriorSettlement = contract.Mark ?? contract.PriorSettlement;
            foreach (var date in contract.Days.Keys.Where(date => !days.Contains((contract, date))).ToList())
                contract.Days.Remove(date);

            if (contract.IsCashSettled && !books.Contains(contract.Book))
                contract.Positions.Clear();
            if (contract.Positions.ByAccount.Count > 0)
                books.Add(contract.Book);
        }

        orders.Forget(market, slots);
        markets.Prune(market, books);
    }
}
