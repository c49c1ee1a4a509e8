using Venue.Engine.Products;
using Venue.Engine.Trades;

namespace Venue.Engine.Pricing;

/// <summary>
/// One trading day's funding of a total return future. Amounts are kept multiplied by <see cref="Scale"/>, which makes
/// them exact, so that the price is the only thing ever divided or rounded.
/// </summary>
internal sealed record Funding(
    LocalDate Date, Fixing Close, Fixing Rate, int Days, decimal? ScaledAccrued, string? Missing)
{
    /// <summary>A rate in percent, over a year of 360 days.</summary>
    public const decimal Scale = 100 * 360;

    public decimal? ScaledDaily => Days == 0 ? 0 : Close.Value * Rate.Value * Days;

    public decimal? Daily => ScaledDaily / Scale;

    public decimal? Accrued => ScaledAccrued / Scale;

    /// <summary>
    /// Accrues from the latest opening balance, else from the launch, and stops at the first fixing that is not loaded.
    /// </summary>
    public static Funding On(Product product, TotalReturnTerms terms, Fixings fixings, LocalDate date)
    {
        var today = OfOneDay(product, terms, fixings, date);
        var series = TotalReturnTerms.AccruedSeries(product);
        var opening = fixings.LatestThrough(series, date);
        var noBalance = Name(new Fixing(series, today.Close.Date, null));
        if ((opening ?? (terms.Launch <= date ? new Fixing(series, terms.Launch.Value.PlusDays(-1), 0) : null))
            is not { } balance)
            return today with { Missing = noBalance };

        var accrued = balance.Value * Scale;
        for (var day = product.Calendar.Add(balance.Date, 1); day <= date; day = product.Calendar.Add(day, 1))
        {
            var funding = OfOneDay(product, terms, fixings, day);
            if (funding.ScaledDaily is not { } daily)
            {
                var missing = NamesOfMissing(funding.Close, funding.Rate);
                return today with
                {
                    Missing = opening is null ? $"{noBalance}, or all since the launch, next {missing}" : missing
                };
            }

            accrued += daily;
        }

        return today with { ScaledAccrued = accrued };
    }

    public static string Name(Fixing fixing) => $"the fixing {fixing.Series} for {fixing.Date:uuuu-MM-dd}";

    private static string NamesOfMissing(params Fixing[] needed) =>
        string.Join(" and ", needed.Where(fixing => fixing.Value is null).Select(Name));

    private static Funding OfOneDay(Product product, TotalReturnTerms terms, Fixings fixings, LocalDate date)
    {
        var before = product.Calendar.Add(date, -1);
        var close = new Fixing(terms.Index, before, fixings.Find(terms.Index, before));
        return new Funding(
            date, close, fixings.RateFor(terms, before), terms.DaysBetweenSettlements(before, date), null, null);
    }
}
