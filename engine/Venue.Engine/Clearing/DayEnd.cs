namespace Venue.Engine;

/// <summary>Closes a market's accounts for the day, and lets go of everything that tomorrow does not need.</summary>
internal sealed class DayEnd(MarketDirectory markets, OrderKeeper orders, ClearingHouse clearing)
{
    public void Run(Market market)
    {
        // A total return trade stays a few days more, since a fixing that it rests on may yet be corrected.
        var oldestKept = market.Product.Calendar.Add(market.NextDay.Date, -(market.Product.TotalReturn?.CorrectionDays ?? 0));
        market.Trades.Keep((in trade) => !trade.IsBusted && (trade.Stage != PriceStage.Final || trade.Date >= oldestKept));
        market.Blocks.Clear();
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
            if (market.Product.TotalReturn is not null)
                (contract.PriorSpread, contract.GivenSpread) = (TotalReturnPricing.SettlementSpread(contract), null);
            contract.PriorSettlement = contract.Mark ?? contract.PriorSettlement;
            foreach (var date in contract.Days.Keys.Where(date => !days.Contains((contract, date))).ToList())
                contract.Days.Remove(date);

            if (contract.IsCashSettled && !books.Contains(contract.Book))
                contract.Positions.Clear();
            if (contract.Positions.ByAccount.Count > 0)
                books.Add(contract.Book);
        }

        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (market.Trades[i].IsForward && market.Trades[i].Date <= market.NextDay.Date)
                clearing.Mature(ref market.Trades[i]);
        }

        orders.Forget(market, slots);
        markets.Prune(market, books);
    }
}
