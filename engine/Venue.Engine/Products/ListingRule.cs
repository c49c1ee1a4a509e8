using Venue.Engine.Calendars;

namespace Venue.Engine.Products;

/// <summary>Says which futures of a product are listed on a trade date, nearest first.</summary>
internal abstract record ListingRule
{
    /// <summary>When trading stops on the last day, if before the close.</summary>
    public LocalTime? EndsAt { get; init; }

    public abstract IEnumerable<ContractTerms> ListedOn(Product product, LocalDate date);

    protected Instant End(Product product, LocalDate lastTrade)
    {
        var close = TradingDay.Of(product, lastTrade).Close;
        return EndsAt is { } time ? Instant.Min(close, product.Hours.End(lastTrade, time)) : close;
    }
}

/// <summary>One instrument under the product's own symbol, for ever.</summary>
internal sealed record PerpetualListing : ListingRule
{
    public override IEnumerable<ContractTerms> ListedOn(Product product, LocalDate date) => [new(product.Symbol)];
}

/// <summary>The nearest months of a cycle, and optionally the nearest serial months outside it.</summary>
internal sealed record MonthlyListing(string Cycle, int Count, int Serials, DateRule LastTrade) : ListingRule
{
    public const string MonthCodes = "FGHJKMNQUVXZ";

    public DateRule? FirstNotice { get; init; }

    public static string SymbolOf(string product, YearMonth month) =>
        $"{product}{MonthCodes[month.Month - 1]}{month.Year % 100:00}";

    public override IEnumerable<ContractTerms> ListedOn(Product product, LocalDate date)
    {
        var cycleLeft = Count;
        var serialsLeft = Cycle.Length == MonthCodes.Length ? 0 : Serials;

        // Start early, since a rule may put the last trade after the contract month.
        for (var month = date.ToYearMonth().PlusMonths(-Math.Max(0, LastTrade.Months) - 3);
            cycleLeft + serialsLeft > 0;
            month = month.PlusMonths(1))
        {
            var inCycle = Cycle.Contains(MonthCodes[month.Month - 1]);
            if ((inCycle ? cycleLeft : serialsLeft) == 0 || LastTradeOf(product, month) < date)
                continue;

            (cycleLeft, serialsLeft) = inCycle ? (cycleLeft - 1, serialsLeft) : (cycleLeft, serialsLeft - 1);
            yield return Terms(product, month);
        }
    }

    public ContractTerms Terms(Product product, YearMonth month)
    {
        var lastTrade = LastTradeOf(product, month);
        return new ContractTerms(SymbolOf(product.Symbol, month))
        {
            Month = month,
            LastTrade = lastTrade,
            FirstNotice = FirstNotice?.For(month, lastTrade),
            Ends = End(product, lastTrade),
        };
    }

    private LocalDate LastTradeOf(Product product, YearMonth month) =>
        product.Calendar.OnOrBefore(LastTrade.For(month));
}

/// <summary>One future for each of the nearest business days, but for a last trading day of the parent.</summary>
internal sealed record DailyListing(Product Parent, int Days) : ListingRule
{
    public override IEnumerable<ContractTerms> ListedOn(Product product, LocalDate date)
    {
        var parentExpiries = Parent.Listing.ListedOn(Parent, date).Select(terms => terms.LastTrade).ToHashSet();
        return Enumerable.Range(0, Days)
            .Select(ahead => product.Calendar.Add(date, ahead))
            .Where(day => !parentExpiries.Contains(day))
            .Select(day => new ContractTerms($"{product.Symbol}{day:yyyyMMdd}")
            {
                Month = day.ToYearMonth(),
                IsDaily = true,
                LastTrade = day,
                Ends = End(product, day),
            });
    }
}
