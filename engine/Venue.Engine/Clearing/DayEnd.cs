using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>Closes a market's accounts for the day, and lets go of everything that tomorrow does not need.</summary>
internal sealed class DayEnd(
    Rulebook rules, MarketDirectory markets, OrderPurge purge, ClearingHouse clearing, Statements statements)
{
    private bool Restates => rules.Edition.RestatesEarlierDays;

    public void Run(Market market)
    {
        // A total return trade stays a few days more, since a fixing that it rests on may yet be corrected.
        var oldestKept = market.Product.Calendar.Add(
            market.NextDay.Date, -(market.Product.TotalReturn?.CorrectionDays ?? 0));
        var correctable = CorrectableDates(market);
        statements.ForgetOldDays();
        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (!Stays(market.Trades[i]))
                statements.Keep(market.Trades[i]);
        }

        market.Trades.Keep(Stays);
        market.Blocks.Clear();
        var slots = new HashSet<OrderSlot>();
        var books = new HashSet<Book>();
        var days = new HashSet<(Future, LocalDate)>();
        var withOpenTrades = new HashSet<Future>();
        for (var i = 0; i < market.Trades.Count; i++)
        {
            ref var trade = ref market.Trades[i];
            var front = markets.Of(trade.Book.Front);
            var back = markets.Of(trade.Book.Back ?? trade.Book.Front);
            slots.UnionWith([trade.Buyer.Slot, trade.Seller.Slot]);
            books.UnionWith([trade.Book, front.Book, back.Book]);
            days.UnionWith([(front, trade.Date), (back, trade.Date)]);
            withOpenTrades.UnionWith(IsOpen(trade) ? [front, back] : []);
            trade.IsMargined |= Restates && trade is { Stage: not PriceStage.Unpriced, IsForward: false }
                && front.Mark is not null && back.Mark is not null;
        }

        foreach (var future in market.Futures)
        {
            statements.Keep(future);
            Settle(future);
            ForgetDays(future, days);
            if (future.IsCashSettled && !withOpenTrades.Contains(future))
                future.Positions.Clear();
            if (future.Positions.ByAccount.Count > 0)
                books.Add(future.Book);
        }

        for (var i = 0; i < market.Trades.Count; i++)
        {
            if (market.Trades[i].IsForward && market.Trades[i].Date <= market.NextDay.Date)
                clearing.Mature(ref market.Trades[i]);
        }

        market.Books.ForEach(book => purge.Run(book, slots));
        markets.Prune(market, books);

        bool IsOpen(in Trade trade) => trade.Stage != PriceStage.Final || trade.Date >= oldestKept;

        bool Stays(in Trade trade) =>
            !trade.IsBusted && (IsOpen(trade) || (trade.IsDeferred && correctable.Contains(trade.Date)));
    }

    /// <summary>
    /// The days whose prices the operator can still give tomorrow. All trades that rest on those must follow.
    /// </summary>
    private HashSet<LocalDate> CorrectableDates(Market market) => !Restates ? [] :
    [
        market.Day.Date,
        .. market.Trades.Deferred.Select(index => market.Trades[index])
            .Where(trade => trade is { IsBusted: false, Stage: not PriceStage.Final }).Select(trade => trade.Date),
    ];

    private void Settle(Future future)
    {
        var prices = future.Prices;
        var day = future.Today;
        var date = future.Market.Day.Date;
        day.Limits = LegalPrices.DailyLimits(future);
        day.PriorSettlement = prices.PriorSettlement;
        future.Positions.Settle(future.Mark);
        if (future.Mark is { } mark)
            future.Positions.Settled = Restates && !future.IsCashSettled ? (date, mark) : null;
        if (future.Market.Product.TotalReturn is not null)
        {
            if (Restates && !(future.Terms.LastTrade < date))
                day.Spreads = new DaySpreads(prices.GivenSpread, future.Book.Statistics.Last, prices.PriorSpread);
            prices.PriorSpread = TotalReturnPricing.SettlementSpread(future);
            prices.GivenSpread = null;
        }

        prices.PriorSettlement = future.Mark ?? prices.PriorSettlement;
    }

    /// <summary>
    /// Today's prices stay for a correction, and all since the oldest held trade, for one to be carried through.
    /// </summary>
    private void ForgetDays(Future future, HashSet<(Future, LocalDate)> withTrades)
    {
        var isKept = false;
        foreach (var date in future.Prices.Days.Keys.ToList())
        {
            isKept = withTrades.Contains((future, date)) || (Restates && (isKept || date == future.Market.Day.Date));
            if (!isKept)
                future.Prices.Days.Remove(date);
        }
    }
}
