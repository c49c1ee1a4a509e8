using Venue.Engine.Products;

namespace Venue.Engine.Trades;

/// <summary>A published value. For a rate, null says that none was published for that day.</summary>
internal sealed record Fixing(string Series, LocalDate Date, decimal? Value);

/// <summary>The rates, index closes and opening balances that total return futures are priced from.</summary>
internal sealed class Fixings
{
    public SortedDictionary<string, SortedList<LocalDate, decimal?>> Series { get; } = new(StringComparer.Ordinal);

    /// <summary>Rises with every change, so that what was worked out from them knows when it is stale.</summary>
    public int Version { get; private set; }

    public static IEnumerable<string> SeriesOf(Catalogue catalogue) =>
        catalogue.Products.SelectMany(SeriesOf).Distinct();

    public static IEnumerable<string> SeriesOf(Product product) => product.TotalReturn is { } terms
        ? [terms.Rate, terms.Index, terms.EuropeanClose, TotalReturnTerms.AccruedSeries(product)]
        : [];

    public static bool IsRate(Catalogue catalogue, string series) =>
        catalogue.Products.Any(product => product.TotalReturn?.Rate == series);

    /// <summary>A blank never wipes out a value that is loaded.</summary>
    public void Set(Fixing fixing)
    {
        Series.TryAdd(fixing.Series, []);
        Series[fixing.Series][fixing.Date] = fixing.Value ?? Find(fixing.Series, fixing.Date);
        Version++;
    }

    public void Remove(string series, LocalDate date)
    {
        Series[series].Remove(date);
        if (Series[series].Count == 0)
            Series.Remove(series);
        Version++;
    }

    public decimal? Find(string series, LocalDate date) => Series.GetValueOrDefault(series)?.GetValueOrDefault(date);

    public Fixing? LatestThrough(string series, LocalDate date) =>
        Series.GetValueOrDefault(series)?.LastOrDefault(entry => entry.Key <= date) is { Value: not null } found
            ? new Fixing(series, found.Key, found.Value)
            : null;

    /// <summary>
    /// The rate that serves for a day: its own, or the latest earlier one if none was published. It has no value
    /// when that rate is merely not loaded, and then names the date to load.
    /// </summary>
    public Fixing RateFor(TotalReturnTerms terms, LocalDate date)
    {
        while (Find(terms.Rate, date) is null
            && (!terms.RateCalendar.IsBusinessDay(date)
                || Series.GetValueOrDefault(terms.Rate)?.ContainsKey(date) == true))
        {
            date = date.PlusDays(-1);
        }

        return new Fixing(terms.Rate, date, Find(terms.Rate, date));
    }
}
