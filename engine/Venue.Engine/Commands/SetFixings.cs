using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Loads or corrects fixings, all or none, and reprices whatever depended on them.</summary>
internal sealed record SetFixings(IReadOnlyList<Row<Fixing>> Rows) : OperatorCommand
{
    private const decimal LargestRate = 100;

    /// <summary>A fixing to take back. Its day must not have come, so that no price rests on it.</summary>
    public Fixing? Removed { get; init; }

    /// <summary>A day's few fixings are always taken, since trades wait for them.</summary>
    public override long MemoryNeeded() => Rows.Count > 100 ? Rows.Count * Footprint.Entry : 0;

    public override void ApplyTo(Exchange exchange)
    {
        var catalogue = exchange.Markets.Catalogue;
        var known = Fixings.SeriesOf(catalogue).ToList();
        var rows = Rows.Select(row => row with { Item = Rounded(row.Item, exchange) }).ToList();
        rows.CheckEach(fixing => Check(fixing, known, catalogue));
        if (Removed is not null)
            Remove(exchange, Removed.Series, Removed.Date);
        foreach (var row in rows)
            exchange.Fixings.Set(row.Item);
        foreach (var market in exchange.Markets.All.Where(market => market.Product.TotalReturn is not null))
            exchange.Clearing.Revise(market);
    }

    private static void Remove(Exchange exchange, string series, LocalDate date)
    {
        if (exchange.Fixings.Series.GetValueOrDefault(series)?.ContainsKey(date) != true)
            throw new RefusedException($"{series} has no fixing for {date:uuuu-MM-dd}.", Refusal.NotFound);
        if (exchange.Markets.All.Any(market => market.Product.TotalReturn is not null && date <= market.Day.Date))
        {
            throw new RefusedException(
                $"Prices may rest on {series} for {date:uuuu-MM-dd}; load the right value in its place.",
                Refusal.Conflict);
        }

        exchange.Fixings.Remove(series, date);
    }

    private static Fixing Rounded(Fixing fixing, Exchange exchange) =>
        fixing.Value is { } level
        && exchange.Rules.Edition.WaitsForEuropeanClose
        && IsIndex(exchange.Markets.Catalogue, fixing.Series)
            ? fixing with
            {
                Value = decimal.Round(level, TotalReturnTerms.PriceDecimals, MidpointRounding.AwayFromZero)
            }
            : fixing;

    private static bool IsIndex(Catalogue catalogue, string series) =>
        catalogue.Products.Any(product =>
            product.TotalReturn is { } terms && (terms.Index == series || terms.EuropeanClose == series));

    private static void Check(Fixing fixing, List<string> known, Catalogue catalogue)
    {
        var (series, date, value) = fixing;
        if (!known.Contains(series))
            throw new RefusedException($"There is no series {series}; use one of {string.Join(", ", known)}.");
        if (date.Year is < 1972 or > 8998)
            throw new RefusedException($"{date:uuuu-MM-dd} is out of range; use a year from 1972 to 8998.");

        var isBalance = catalogue.Products.Any(product => TotalReturnTerms.AccruedSeries(product) == series);
        if (Fixings.IsRate(catalogue, series))
        {
            if (value is < -LargestRate or > LargestRate)
                throw new RefusedException($"{series} is a rate in percent, such as 3.65; {value} is not one.");
        }
        else if (value is not { } level || Math.Abs(level) > Price.Largest / 100 || (level <= 0 && !isBalance))
        {
            throw new RefusedException(
                $"{series} needs a value {(isBalance ? "" : "above zero ")}in index points, of at most "
                    + $"{Price.Largest / 100}.");
        }
    }
}
