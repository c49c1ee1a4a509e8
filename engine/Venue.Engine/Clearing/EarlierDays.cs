using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>
/// Carries a change to an earlier day's settlement forward: to its margin, to the days after it, and to today.
/// </summary>
internal sealed class EarlierDays(Rulebook rules, DailyPrices dailyPrices, TotalReturnPricing totalReturn)
{
    /// <summary>Gives an earlier day another settlement, or withdraws it.</summary>
    public void Settle(Future future, LocalDate date, Price? price, PriceSource source)
    {
        var prices = future.Prices;
        var day = future.Prices.On(date);
        var wasPrior = prices.PriorSettlement is null || prices.PriorSettlement == day.Settlement.Price;
        day.Settlement.Price = price;
        day.Settlement.Source = price is null ? default : source;
        if (rules.Edition.RestatesEarlierDays && DaysAfter(future, date) is { } later)
            Carry(future, date, day, later);
        else if (wasPrior)
            prices.PriorSettlement = price;
        Lead(future, date);
    }

    /// <summary>Moves the months that followed this one through a spread on an earlier day.</summary>
    public void Lead(Future lead, LocalDate date)
    {
        foreach (var future in lead.Market.Futures)
        {
            foreach (var benchmark in Enum.GetValues<Benchmark>())
            {
                if (future.Prices.Days.GetValueOrDefault(date) is not { } day
                    || day[benchmark] is not { IsGiven: false } daily
                    || daily.Lead?.Symbol != lead.Symbol)
                    continue;

                var before = daily.Price;
                dailyPrices.FollowLead(future, day, benchmark, lead.Prices.On(date, benchmark));
                if (daily.Price == before)
                    continue;

                if (benchmark == Benchmark.Settlement)
                    Settle(future, date, daily.Price, daily.Source);
                else
                    Lead(future, date);
            }
        }
    }

    /// <summary>
    /// Changes what an earlier day's settlement spread is chosen from, and so the prior spread of those after it.
    /// </summary>
    public static void ChangeSpreads(Future future, LocalDate date, Func<DaySpreads, DaySpreads> change)
    {
        if (future.Prices.Days.GetValueOrDefault(date) is not { Spreads: { } spreads } day)
            return;

        var carried = (day.Spreads = change(spreads)).Chosen;
        if (carried == spreads.Chosen || DaysAfter(future, date) is not { } later)
            return;

        foreach (var next in later.Select(entry => entry.Value))
        {
            next.Spreads = next.Spreads is null ? null : next.Spreads with { Prior = carried };
            if ((next.Spreads?.Given ?? next.Spreads?.LastTrade) is not null)
                return;
        }

        future.Prices.PriorSpread = carried;
    }

    /// <summary>Works out again the earlier settlements of a total return product, from today's fixings.</summary>
    public void Revise(Market market)
    {
        foreach (var future in market.Futures)
        {
            foreach (var (date, day) in future.Prices.Days.Where(entry => entry.Value.Spreads is not null).ToList())
            {
                var price = totalReturn.SettlementAt(
                    future, date, date == future.Terms.LastTrade ? Price.Zero : day.Spreads?.Chosen);
                if (!day.Settlement.IsGiven && price != day.Settlement.Price)
                    Settle(future, date, price, PriceSource.Index);
            }
        }
    }

    /// <summary>The days between this one and today. Null if one of them is no longer held.</summary>
    private static List<KeyValuePair<LocalDate, ContractDay>>? DaysAfter(Future future, LocalDate date)
    {
        var market = future.Market;
        var later = future.Prices.Days.Where(entry => entry.Key > date && entry.Key < market.Day.Date).ToList();
        return market.Product.Calendar.Add(date, later.Count + 1) >= market.Day.Date ? later : null;
    }

    private void Carry(Future future, LocalDate date, ContractDay day, List<KeyValuePair<LocalDate, ContractDay>> later)
    {
        var carried = Restated(future, date, day);
        foreach (var (nextDate, next) in later)
        {
            next.PriorSettlement = carried;
            if (future.Market.Product.TotalReturn is null && !(future.Terms.LastTrade < nextDate))
                dailyPrices.FollowPrior(future, next);
            Lead(future, nextDate);
            if (next.Settlement is { Price: not null } own
                && (own.IsGiven || own.IsFromMarket || own.Source == PriceSource.Index))
                return;

            carried = Restated(future, nextDate, next);
        }

        future.Prices.PriorSettlement = carried;
    }

    /// <summary>Gives what the day leaves to the next as its prior settlement.</summary>
    private static Price? Restated(Future future, LocalDate date, ContractDay day)
    {
        var carried = day.Settlement.Price ?? day.PriorSettlement;
        if (carried is { } price)
            future.Positions.Restate(date, price);
        return carried;
    }
}
