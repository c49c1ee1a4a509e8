using System.Numerics;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>
/// Works out settlement and Morning Marker prices. Both follow the same rule, over their own windows.
/// </summary>
internal sealed class DailyPrices(Rulebook rules, ImpliedPrices implied)
{
    /// <summary>Notes what the books show as the window ends, and fixes the prices.</summary>
    public void Fix(Market market, Benchmark benchmark)
    {
        var usesSides = rules.Edition.SettlesWithinBidAndOffer;
        foreach (var future in Settling(market).Where(future => !(usesSides && future.Book.IsCrossed)))
        {
            var daily = future.Today[benchmark];
            var (bid, offer) = Shown(future.Book);
            if (usesSides)
            {
                daily.Bid = bid;
                daily.Offer = offer;
            }

            if (bid + offer is { } both)
                daily.Midpoint = Nearest(both.Times(1), lots: 2, future.Book.Tick, future.Prices.PriorSettlement);
        }

        Revise(market, benchmark);
    }

    /// <summary>Works the prices out again, as after a bust. One that the operator gave stands.</summary>
    public void Revise(Market market, Benchmark benchmark)
    {
        if (!market.Done.HasFlag(benchmark.Duty()) || market.Day.WindowOf(benchmark) is not { } window)
            return;

        var tallies = WindowTrades.Of(market, window);
        foreach (var future in Settling(market))
        {
            var daily = future.Today[benchmark];
            if (!daily.IsGiven)
                Choose(daily, future, tallies.GetValueOrDefault(future.Book), window);
            if (benchmark == Benchmark.Settlement)
                NoteSpreads(future, tallies);
        }

        if (rules.Edition.SettlesOnSpreadTrades)
            FollowSpreads(market, benchmark, tallies);
    }

    /// <summary>Works out an earlier day's price again, from the new price of the month that it follows.</summary>
    public void FollowLead(Future future, ContractDay day, Benchmark benchmark, Price? lead) => Set(
        day[benchmark], lead + day[benchmark].Lead?.Gap, PriceSource.Spread,
        LegalPrices.Within(day.Limits, future.Book.Tick));

    /// <summary>
    /// Gives an earlier day that had nothing of its own to go on the prior settlement that has now come.
    /// </summary>
    public void FollowPrior(Future future, ContractDay day)
    {
        foreach (var daily in future.Market.Product.Tamm is null
            ? [day.Settlement]
            : (DailyPrice[])[day.Settlement, day.Marker])
        {
            if (!daily.IsGiven && !daily.IsFromMarket)
                Set(daily, OnTick(day.PriorSettlement, future), PriceSource.PriorSettlement,
                    LegalPrices.Within(null, future.Book.Tick));
        }
    }

    /// <summary>The average to the nearest tick. A tie goes toward the prior settlement, else down.</summary>
    public static Price Nearest(BigInteger value, Int128 lots, Price tick, Price? prior)
    {
        var step = tick.TimesAll(lots);
        var (ticks, excess) = BigInteger.DivRem(value, step);
        if (excess < 0)
        {
            ticks = ticks - 1;
            excess = excess + step;
        }

        var below = new Price((long)ticks * tick.Units);
        var isUp = 2 * excess > step || (2 * excess == step && prior?.TimesAll(lots) > value);
        return isUp ? below + tick : below;
    }

    private static IEnumerable<Future> Settling(Market market) =>
        market.Futures.Where(future => !(future.Terms.LastTrade < market.Day.Date));

    /// <summary>A reference price need not be on the tick, but a settlement must be.</summary>
    private static Price? OnTick(Price? prior, Future future) =>
        prior is { } given ? Nearest(given.Times(1), lots: 1, future.Book.Tick, prior: null) : null;

    /// <summary>Two spreads may imply a bid above an offer, which tells nothing; the real orders then stand.</summary>
    private (Price? Bid, Price? Offer) Shown(Book book)
    {
        var bid = implied.Touch(book, Side.Buy);
        var offer = implied.Touch(book, Side.Sell);
        return rules.Edition.SettlesOnImpliedPrices && !(bid > offer)
            ? (bid, offer)
            : (book.Bids.Best?.Price, book.Offers.Best?.Price);
    }

    private void FollowSpreads(Market market, Benchmark benchmark, Dictionary<Book, WindowTrades> tallies)
    {
        foreach (var (future, lead, spread) in SpreadChain.Of(Settling(market), benchmark, tallies.Keys))
        {
            var (sum, lots) = tallies[spread];
            var from = lead.Today[benchmark].Price.GetValueOrDefault();
            var isBought = spread.SideIn(future.Contract, Side.Buy) == Side.Buy;
            var value = from.TimesAll(lots) + (isBought ? sum.Value : -sum.Value);
            var price = Nearest(value, lots, future.Book.Tick, future.Prices.PriorSettlement);
            var daily = future.Today[benchmark];
            daily.IsFromMarket = true;
            daily.Lead = new LeadMonth(lead.Symbol, price - from);
            Set(daily, price, PriceSource.Spread, LegalPrices.Of(future));
        }
    }

    /// <summary>No price when there is nothing to go on, as after a bust of the only trade.</summary>
    private void Choose(DailyPrice daily, Future future, WindowTrades tally, Interval window)
    {
        var prior = future.Prices.PriorSettlement;
        var (price, source) =
            tally.Lots > 0 ? (Nearest(tally.Sum.Value, tally.Lots, future.Book.Tick, prior), PriceSource.Window)
            : daily.Midpoint is { } middle ? (middle, PriceSource.Midpoint)
            : LastTrade(future, window.End) is { } last ? (last, PriceSource.LastTrade)
            : (OnTick(prior, future), PriceSource.PriorSettlement);
        daily.Lead = null;
        daily.IsFromMarket = source != PriceSource.PriorSettlement;
        Set(daily, price, source, LegalPrices.Of(future));
    }

    private static Price? LastTrade(Future future, Instant before)
    {
        var trades = future.Market.Trades;
        return trades.Totals(future.Book, future.Market.Day.Date, trades.From(before)).Statistics.Last;
    }

    private void Set(DailyPrice daily, Price? price, PriceSource source, PriceRange legal)
    {
        if (source != PriceSource.Window && price < daily.Bid)
        {
            price = daily.Bid;
            source = PriceSource.Bid;
        }
        else if (source != PriceSource.Window && price > daily.Offer)
        {
            price = daily.Offer;
            source = PriceSource.Offer;
        }

        if (price is { } found && rules.Edition.KeepsPricesWithinLimits)
            price = legal.Clamp(found);
        daily.Price = price;
        daily.Source = price is null ? default : source;
    }

    private static void NoteSpreads(Future front, Dictionary<Book, WindowTrades> tallies)
    {
        front.Today.SpreadAverages.Clear();
        foreach (var (book, tally) in tallies)
        {
            if (book.Front == front.Contract && book.Back is not null && tally.Lots > 0)
                front.Today.SpreadAverages[book.Back.Symbol] = Nearest(
                    tally.Sum.Value, tally.Lots, book.Tick, prior: null);
        }
    }
}
