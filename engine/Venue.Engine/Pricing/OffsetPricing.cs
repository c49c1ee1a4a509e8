using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Prices a TAS or TAMM trade: the day's benchmark plus the offset, even beyond a daily limit.</summary>
internal static class OffsetPricing
{
    public static Quote Of(in Trade trade, Benchmark benchmark, MarketDirectory markets)
    {
        var book = trade.Book;
        var near = markets.Of(trade.Book.Front);
        if (near.Prices.On(trade.Date, benchmark) is not { } front)
            return Waiting(near, trade.Date, benchmark);
        if (book.Back is null)
            return Quote.Final(new LegPrices(front + trade.Price));

        var far = markets.Of(book.Back);
        if (far.Prices.On(trade.Date, benchmark) is not { } back)
            return Waiting(far, trade.Date, benchmark);

        if (book.OffsetTerms?.HasLimitDayException == true
            && (SettledAtLimit(near, trade.Date) || SettledAtLimit(far, trade.Date))
            && near.Prices.On(trade.Date).SpreadAverages.TryGetValue(far.Symbol, out var average))
        {
            back = SpreadLegs.From(book, front, average).Back;
        }

        return Quote.Final(new LegPrices(front, back + LegOffsets(book, trade.Price).Back));
    }

    /// <summary>An offset may pass a daily limit, but not zero: the price is then one tick.</summary>
    public static Quote AboveZero(Quote quote, Book book)
    {
        var (front, back) = quote.Prices;
        return quote.Stage == PriceStage.Unpriced
            ? quote
            : quote with { Prices = new LegPrices(Floored(front), book.Back is null ? default : Floored(back)) };

        Price Floored(Price price) => price > Price.Zero ? price : book.Product.Tick;
    }

    /// <summary>How far each leg of a spread will be from its own benchmark.</summary>
    public static LegPrices LegOffsets(Book spread, Price offset) =>
        spread.OffsetTerms?.IsSignConsistent == true
            ? SpreadLegs.From(spread, Price.Zero, offset)
            : new(Price.Zero, offset);

    private static bool SettledAtLimit(Future future, LocalDate date) =>
        LegalPrices.DailyLimits(future, date) is var (lowest, highest)
        && future.Prices.On(date, Benchmark.Settlement) is { } settlement
        && (settlement <= lowest || settlement >= highest);

    private static Quote Waiting(Future future, LocalDate date, Benchmark benchmark)
    {
        var market = future.Market;
        var name = benchmark == Benchmark.Settlement ? "settlement" : "marker";
        var isStillToCome = date == market.Day.Date && !market.Done.HasFlag(benchmark.Duty());
        return Quote.Waiting(isStillToCome && market.Day.WindowOf(benchmark) is { } window
            ? $"the {name} of {future.Symbol}, due at {market.Describe(window.End)}"
            : $"the operator's {name} price of {future.Symbol} for {date:uuuu-MM-dd}: "
                + "it had no trade, midpoint or prior settlement");
    }
}
