using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;

namespace Venue.Engine.Clearing;

/// <summary>Closes a market's accounts for the day, and lets go of everything that tomorrow does not need.</summary>
internal sealed class DayEnd(MarketDirectory markets, OrderKeeper orders, ClearingHouse clearing)
{
    public void Run(Market market)
    {
        // A total return trade stays a few days more, since a fixing that it rests on may yet be corrected.
        var oldestKept = market.Product.Calendar.Add(market.NextDay.Date, -(market.Product.TotalReturn?.CorrectionDays ?? 0));
        market.Trades.Keep((in trade) => !trade.IsBusted && (trade.Stage != PriceStage.Final || trade.Date >= oldestKept));
        market.Blocks.Clear();
        var (slots, books, days) = (new HashSet<int>(), new HashSet<Book>(), new HashSet<(Future, LocalDate)>());
        for (var i = 0; i < market.Trades.Count; i++)
        {
            ref var trade = ref market.Trades[i];
            var (front, back) = (markets.Of(trade.Book.Front), markets.Of(trade.Book.Back ?? trade.Book.Front));
            slots.UnionWith([trade.Buyer.Slot, trade.Seller.Slot]);
            books.UnionWith([trade.Book, front.Book, back.Book]);
            days.UnionWith([(front, trade.Date), (back, trade.Date)]);
        }

        foreach (var future in market.Futures)
        {
            future.Today.Limits = PriceBands.DailyLimits(future);
            future.Positions.Settle(future.Mark);
            if (market.Product.TotalReturn is not null)
                (future.Prices.PriorSpread, future.Prices.GivenSpread) = (TotalReturnPricing.SettlementSpread(future), null);
            future.Prices.PriorSettlement = future.Mark ?? future.Prices.PriorSettlement;
            foreach (var date in future.Prices.Days.Keys.Where(date => !days.Contains((future, date))).ToList())
                future.Prices.Days.Remove(date);

            if (future.IsCashSettled && !books.Contains(future.Book))
                future.Positions.Clear();
            if (future.Positions.ByAccount.Count > 0)
                books.Add(future.Book);
        }

        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (market.Trades[i].IsForward && market.Trades[i].Date <= market.NextDay.Date)
                clearing.Mature(ref market.Trades[i]);
        }

        market.Books.ForEach(book => orders.Forget(book, slots));
        markets.Prune(market, books);
    }
}
