using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>
/// Keeps positions in step with trades. Every trade whose price comes later is served the same way: whenever
/// something that prices depend on changes, it is quoted afresh, and corrected if the quote differs.
/// </summary>
internal sealed class ClearingHouse(
    Stamps stamps, Rulebook rules, IMarketListener listener, MarketDirectory markets, OrderStore orders,
    TradeReporter reporter, DailyPrices dailyPrices, TotalReturnPricing totalReturn, EarlierDays earlierDays)
{
    private readonly List<int> _corrected = [];

    public Quote QuoteOf(in Trade trade) => trade.Book switch
    {
        { Product.TotalReturn: not null } when trade.IsDeferred =>
            totalReturn.Of(markets.Of(trade.Book.Front), trade.Date, trade.Price, trade.Block?.Report.IndexLevel),
        { Benchmark: { } benchmark } when OffsetPricing.Of(trade, benchmark, markets) is var quote =>
            rules.Edition.KeepsPricesWithinLimits ? OffsetPricing.AboveZero(quote, trade.Book) : quote,
        { Back: { } back } => Quote.Final(LegsOf(trade, markets.Of(trade.Book.Front), markets.Of(back))),
        _ => Quote.Final(new LegPrices(trade.Price)),
    };

    /// <summary>Numbers a new trade, and enters it in the ledger and in both sides' positions.</summary>
    public ref Trade Record(Trade trade)
    {
        trade.Id = ++stamps.LastTradeId;
        trade.Time = stamps.Now.ToUnixTimeMilliseconds();
        if (!trade.IsDeferred)
            (trade.Stage, trade.Clearing, _) = QuoteOf(trade);

        Enter(trade, sign: 1);
        return ref markets.Of(trade.Book).Trades.Add(trade);
    }

    /// <summary>Records a block or a switch trade, and tells both sides.</summary>
    public void RecordOffBook(in Trade terms)
    {
        ref var trade = ref Record(terms);
        trade.Book.Statistics = trade.AddedTo(trade.Book.Statistics);
        listener.OnStatistics(trade.Book);
        reporter.ReportBoth(trade, ExecutionKind.Fill);
        PriceIfKnown(ref trade);
    }

    /// <summary>Starts to margin a forward trade, whose clearing date has come.</summary>
    public void Mature(ref Trade trade)
    {
        Enter(trade, sign: -1);
        trade.IsForward = false;
        Enter(trade, sign: 1);
    }

    /// <summary>Gives a trade that has just been confirmed its clearing price, if that is known already.</summary>
    public void PriceIfKnown(ref Trade trade)
    {
        if (trade.IsDeferred && Requote(ref trade))
            reporter.ReportCorrection(ref trade);
    }

    public void Fix(Market market, Benchmark benchmark)
    {
        if (market.Product.TotalReturn is null)
            dailyPrices.Fix(market, benchmark);
        else
            totalReturn.Settle(market);
        Correct(market);
    }

    /// <summary>
    /// Brings a market's settlement, marker and clearing prices in line with whatever has just changed.
    /// </summary>
    public void Revise(Market market)
    {
        if (market.Product.TotalReturn is null)
        {
            dailyPrices.Revise(market, Benchmark.Marker);
            dailyPrices.Revise(market, Benchmark.Settlement);
        }
        else
        {
            earlierDays.Revise(market);
            totalReturn.Settle(market);
        }

        Correct(market);
    }

    /// <summary>Undoes a trade, and with it the other two of an implied match.</summary>
    public void Bust(ref Trade trade)
    {
        if (trade.Match == 0)
            BustOne(ref trade);
        for (var id = trade.Match; trade.Match != 0 && id < trade.Match + 3; id++)
            BustOne(ref markets.Trade(id));
    }

    private void BustOne(ref Trade trade)
    {
        Enter(trade, sign: -1);
        trade.IsBusted = true;
        foreach (var slot in SlotsOf(trade))
            orders[slot].BeginBust(trade.Price, trade.Quantity, rules.Edition);

        reporter.ReportBoth(trade, ExecutionKind.Bust);
        foreach (var slot in SlotsOf(trade))
            orders[slot].FinishBust(trade.Quantity, rules.Edition);

        Restate(trade, PrintKind.Busted);
    }

    public void Reprice(ref Trade trade, Price price)
    {
        foreach (var slot in SlotsOf(trade))
            orders[slot].FilledValue += (price - trade.Price).Times(trade.Quantity);

        trade.Price = price;
        Requote(ref trade);
        reporter.ReportCorrection(ref trade);
        Restate(trade, PrintKind.Repriced);
    }

    /// <summary>
    /// Gives a scripted trade another price and size, or busts it with no lots. The script tells the client.
    /// </summary>
    public void Amend(ref Trade trade, Price price, Lots lots)
    {
        Enter(trade, sign: -1);
        trade.IsBusted = lots == 0;
        markets.Of(trade.Book).Trades.OnAmended(trade);
        if (trade.IsBusted)
            return;

        trade.Price = price;
        trade.Quantity = lots;
        Enter(trade, sign: 1);
        Requote(ref trade);
    }

    private static IEnumerable<OrderSlot> SlotsOf(in Trade trade) =>
        new[] { trade.Buyer.Slot, trade.Seller.Slot }.Where(slot => !slot.IsNone);

    /// <summary>
    /// The front leg is at its anchor, or where it was if the spread is repriced, and the back follows.
    /// </summary>
    private LegPrices LegsOf(in Trade trade, Future front, Future back)
    {
        var start = trade.Stage == PriceStage.Final
            ? trade.Clearing.Front
            : front.Anchor ?? trade.Book.Product.StartPrice;
        var legs = SpreadLegs.From(trade.Book, start, trade.Price);
        return rules.Edition.KeepsPricesWithinLimits ? SpreadLegs.Shifted(legs, front, back) : legs;
    }

    private void Correct(Market market)
    {
        // All are priced before any is reported, so that no AvgPx mixes old prices with new.
        _corrected.Clear();
        foreach (var index in market.Trades.Deferred)
        {
            if (!market.Trades[index].IsBusted && Requote(ref market.Trades[index]))
                _corrected.Add(index);
        }

        foreach (var index in _corrected)
            reporter.ReportCorrection(ref market.Trades[index]);
        foreach (var book in market.Books)
        {
            if (book.Back is null)
                listener.OnStatistics(book);
        }
    }

    /// <summary>
    /// Says whether the trade's price or stage changed. Only a TAS or TAMM trade can lose its price again.
    /// </summary>
    private bool Requote(ref Trade trade)
    {
        var (stage, prices, _) = QuoteOf(trade);
        if ((stage == PriceStage.Unpriced && trade.Book.Benchmark is null)
            || (stage, prices) == (trade.Stage, trade.Clearing))
            return false;

        Enter(trade, sign: -1);
        trade.Stage = stage;
        trade.Clearing = prices;
        trade.IsMargined &= stage != PriceStage.Unpriced;
        Enter(trade, sign: 1);
        return true;
    }

    /// <summary>Puts a trade into the positions and the orders' averages, or with -1 takes it out.</summary>
    private void Enter(in Trade trade, int sign)
    {
        Enter(trade, trade.Book.Front, sign);
        if (trade.Book.Back is { } back)
            Enter(trade, back, sign);
    }

    private void Enter(in Trade trade, Contract leg, int sign)
    {
        var book = trade.Book;
        var future = markets.Of(leg);
        var lots = sign * trade.Quantity.Count;
        Price? price = trade.Stage == PriceStage.Unpriced || trade.IsForward ? null : trade.Clearing.Of(book, leg);
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            if (trade.IsImplied(side))
                continue;

            var party = trade[side];
            var account = new AccountKey(party.Firm, party.Account);
            var held = book.SideIn(leg, side) == Side.Buy ? lots : -lots;
            if (trade.IsMargined && price is { } paidFor)
                future.Positions.AddMargined(account, held, paidFor);
            else
                future.Positions.Add(account, held, price);
            if (price is { } known && !book.IsOutrightPrice && !party.Slot.IsNone)
                orders.Averages.Add(party.Slot, leg == book.Back, known, lots);
        }

        // A trade in another book moves the future's open interest too.
        if (book != future.Book)
            listener.OnStatistics(future.Book);
    }

    /// <summary>Works the book's statistics out again from its trades, and then whatever follows from them.</summary>
    private void Restate(in Trade changed, PrintKind kind)
    {
        var book = changed.Book;
        var market = markets.Of(changed.Book);
        var trades = market.Trades;
        trades.OnAmended(changed);
        book.Statistics = trades.Totals(book, market.Day.Date, trades.Count).Statistics;
        if (changed.Kind == TradeKind.OnScreen)
        {
            var lastOfItsDay = trades.Totals(book, changed.Date, trades.Count).Statistics.Last;
            EarlierDays.ChangeSpreads(
                markets.Of(book.Front), changed.Date, spreads => spreads with { LastTrade = lastOfItsDay });
            listener.OnTrade(book, changed.Print(kind));
        }

        Revise(market);
    }
}
