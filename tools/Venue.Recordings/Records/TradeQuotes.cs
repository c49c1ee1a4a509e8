using Venue.Engine.Values;

namespace Venue.Recordings.Records;

/// <summary>Gives a market that has only trades a book to trade against: a large bid and offer at each trade.</summary>
internal static class TradeQuotes
{
    private const long Cent = MarketRecord.One / 100;

    /// <summary>One side is at the trade's price, and the other is the finest step seen so far away from it.</summary>
    public static IEnumerable<MarketRecord> Around(IEnumerable<MarketRecord> records)
    {
        Dictionary<string, long> steps = [];
        HashSet<string> withBooks = [];
        foreach (var record in records)
        {
            yield return record;
            if (record.Action != MarketAction.Trade)
                withBooks.Add(record.Symbol);
            if (withBooks.Contains(record.Symbol) || record.Price is not { } price)
                continue;

            var step = steps.GetValueOrDefault(record.Symbol, Cent);
            while (price.Units % step != 0)
                step /= 10;
            steps[record.Symbol] = step;
            var bid = record.Side == Side.Sell ? price : price - new Price(step);
            yield return new MarketRecord(record.Time, record.Symbol, MarketAction.Snapshot)
            {
                Levels =
                [
                    new Level(Side.Buy, bid, MarketRecord.LargeSize),
                    new Level(Side.Sell, bid + new Price(step), MarketRecord.LargeSize),
                ],
            };
        }
    }
}
