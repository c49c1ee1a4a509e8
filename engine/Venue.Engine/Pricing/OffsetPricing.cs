namespace Venue.Engine;

/// <summary>Prices a TAS or TAMM trade: the day's benchmark plus the offset, even beyond a daily limit.</summary>
internal static class OffsetPricing
{
    public static Quote Of(in Trade trade, Benchmark benchmark)
    {
        var book = trade.Book;
        if (book.Front.PriceOn(trade.Date, benchmark) is not { } front)
            return Waiting(book.Front, trade.Date, benchmark);
        if (book.Back is null)
            return Quote.Final(new LegPrices(front + trade.Price));
        if (book.Back.PriceOn(trade.Date, benchmark) is not { } back)
            return Waiting(book.Back, trade.Date, benchmark);

        if (book.OffsetTerms?.HasLimitDayException == true
            && (SettledAtLimit(book.Front, trade.Date) || SettledAtLimit(book.Back, trade.Date))
            && book.Front.On(trade.Date).SpreadAverages.TryGetValue(book.Back.Symbol, out var average))
        {
            back = SpreadLegs.From(book, front, average).Back;
        }

        return Quote.Final(new LegPrices(front, back + LegOffsets(book, trade.Price).Back));
    }

    /// <summary>How far each leg of a spread will be from its own benchmark.</summary>
    public static LegPrices LegOffsets(Book spread, Price offset) =>
        spread.OffsetTerms?.IsSignConsistent == true
            ? SpreadLegs.From(spread, Price.Zero, offset)
            : new(Price.Zero, offset);

    private static bool SettledAtLimit(Contract contract, LocalDate date) =>
        LimitsOn(contract, date) is var (lowest, highest)
        && contract.PriceOn(date, Benchmark.Settlement) is { } settlement
        && (settlement <= lowest || settlement >= highest);

    private static (Price, Price)? LimitsOn(Contract contract, LocalDate date) =>
        date == contract.Market.Day.Date ? PriceBands.DailyLimits(contract) : contract.On(date).Limits;

    private static Quote Waiting(Contract contract, LocalDate date, Benchmark benchmark)
    {
        var (market, name) = (contract.Market, benchmark == Benchmark.Settlement ? "settlement" : "marker");
        var isStillToCome = date == market.Day.Date && !market.Done.HasFlag(benchmark.Duty());
        return Quote.Waiting(isStillToCome && market.Day.WindowOf(benchmark) is { } window
            ? $"the {name} of {contract.Symbol}, due at {market.Describe(window.End)}"
            : $"the operator's {name} price of {contract.Symbol} for {date:uuuu-MM-dd}: "
                + "it had no trade, midpoint or prior settlement");
    }
}
