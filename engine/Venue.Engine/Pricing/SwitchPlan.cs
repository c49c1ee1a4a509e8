using NodaTime.Text;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Works out all that a liquidity switch would do, without changing anything.</summary>
internal static class SwitchPlan
{
    private const int RatioDecimals = 5;

    public static SwitchReport For(Market from, Market to, IReadOnlyList<FairValues> fairValues)
    {
        if (from == to)
            throw new RefusedException("A switch needs two different products.");
        if (new[] { from, to }.FirstOrDefault(market => market.IsDormant) is { } dormant)
            throw new RefusedException(
                $"{dormant.Product.Symbol} has been switched already, and is dormant.", Refusal.Conflict);
        if (new[] { from, to }.FirstOrDefault(market => market.Product.Listing is not MonthlyListing) is { } undated)
            throw new RefusedException(
                $"{undated.Product.Symbol} has no contract months, and a switch goes month by month.");

        var months = fairValues.Select(values => Plan(from, to, values)).ToList();
        if (months.CountBy(month => month.Old).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new RefusedException($"{twice} has two fair values; give one.");

        var held = from.Futures.Where(future => future.Book.IsListed && future.OpenInterest > 0);
        if (held.FirstOrDefault(future => !months.Exists(month => month.Old == future.Symbol)) is { } missed)
        {
            throw new RefusedException(
                $"{missed.Symbol} has positions but no fair value; add its month, {missed.Terms.Month:uuuu-MM}.");
        }

        var clearingDate = LocalDate.Max(to.Product.Calendar.Add(from.Day.Date, 1), to.Day.Date);
        var opened = to.Futures.Where(future =>
            months.Exists(month => month.Lines.Count > 0 && month.New == future.Symbol));
        if (opened.FirstOrDefault(future => future.Terms.LastTrade < clearingDate) is { } expiring)
        {
            throw new RefusedException(
                $"{expiring.Symbol} expires before the clearing date, {clearingDate:uuuu-MM-dd}; switch on a later "
                    + "day.",
                Refusal.Conflict);
        }

        return new SwitchReport(from.Product.Symbol, to.Product.Symbol, from.Day.Date, clearingDate, months);
    }

    private static SwitchMonth Plan(Market from, Market to, FairValues values)
    {
        if (YearMonthPattern.Iso.Parse(values.Month) is not { Success: true, Value: var month })
            throw new RefusedException($"'{values.Month}' is not a month; write it like 2026-03.");

        var old = Listed(from, month);
        var fresh = Listed(to, month);
        var oldValue = FairValue(old, values.From, values.FromCarry, from.Day.Date);
        var newValue = FairValue(fresh, values.To, values.ToCarry, from.Day.Date);
        var oldLot = oldValue.ToDecimal() * from.Product.Multiplier;
        var newLot = newValue.ToDecimal() * to.Product.Multiplier;
        if (oldLot > newLot * int.MaxValue)
            throw TooLarge(old);

        var ratio = decimal.Round(oldLot / newLot, RatioDecimals, MidpointRounding.AwayFromZero);
        var lines = new List<SwitchLine>();
        foreach (var (account, position) in old.Positions.InOrder.Where(held =>
            !MemberDirectory.IsHouse(held.Key.Firm)))
        {
            foreach (var (subAccount, lots) in SubAccounts.Of(old, account, position.Quantity))
            {
                var held = from.Product.QuantityOf(lots);
                if (!Fits(from.Product, held) || !Fits(to.Product, held * ratio))
                    throw TooLarge(old);

                var converted = to.Product.QuantityOf(
                    (long)decimal.Round(held * ratio / to.Product.QuantityStep, MidpointRounding.AwayFromZero));
                var delta = (converted * newLot) - (held * oldLot);
                lines.Add(new SwitchLine(account.Firm.Name, account.Account, subAccount, held, converted, delta));
            }
        }

        return new SwitchMonth(old.Symbol, fresh.Symbol, oldValue, newValue, ratio, lines);
    }

    private static bool Fits(Product product, decimal quantity) =>
        Math.Abs(quantity) <= Math.Max(int.MaxValue, product.MaxQuantity);

    private static RefusedException TooLarge(Future future) =>
        new($"The fair values of {future.Symbol} give a position too large to book; check them.");

    private static Future Listed(Market market, YearMonth month) =>
        market.Futures.Find(future =>
            future is { Book.IsListed: true, Terms.IsDaily: false } && future.Terms.Month == month)
        ?? throw new RefusedException($"{market.Product.Symbol} lists no contract for {month:uuuu-MM}.");

    private static Price FairValue(Future future, decimal? given, Carry? carry, LocalDate today)
    {
        if ((given is null) == (carry is null))
            throw new RefusedException($"Give {future.Symbol} either a fair value or the carry to compute it from.");

        if (carry is var (cash, rate, dividends, days))
        {
            if (Math.Max(Math.Abs(cash), Math.Abs(dividends)) > Price.Largest
                || Math.Abs(rate) > 100
                || days is < 0 or > 36_500)
                throw new RefusedException(
                    $"The carry of {future.Symbol} needs a cash index, a rate in percent and days from 0.");

            var toExpiry = days ?? Period.DaysBetween(today, future.Terms.LastTrade ?? today);
            var exact = (cash * (1 + (rate / 100 * toExpiry / 360))) - dividends;
            given = decimal.Round(exact, Price.Decimals, MidpointRounding.AwayFromZero);
        }

        return given > 0
            ? Price.From(given.Value)
            : throw new RefusedException($"The fair value of {future.Symbol} must be above zero.");
    }
}
