using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Timetable;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>
/// The stored form of one market: its day, its contracts with their prices and positions, and its books.
/// </summary>
internal static class MarketSnapshot
{
    public static void Save(SnapshotWriter snapshot, Market market, MarketTimers timers)
    {
        snapshot.Item().Date(market.Day.Date).Number((long)market.Done).Flag(market.IsAlwaysOpen).Flag(market.IsDormant)
            .Time(Finite(timers.NextDue)).Time(timers.NextIndicative)
            .Flag(market.Halt is not null).Time(Finite(market.Halt?.PreOpen)).Time(Finite(market.Halt?.Ends));
        snapshot.List(market.Futures, (item, future) => Save(snapshot, item, future));
        snapshot.List(market.Books, (item, book) =>
        {
            var day = book.Statistics;
            item.Text(book.Front.Symbol).Text(book.Back?.Symbol).Optional((long?)book.Benchmark)
                .Number((long)book.Phase).Flag(book.IsListed)
                .Price(day.Open)
                .Price(day.High)
                .Price(day.Low)
                .Price(day.Last)
                .Number(day.LastLots.Count)
                .Sum(day.Volume)
                .Time(book.Interval.Began).Price(book.Interval.Anchor).Time(book.Interval.HoldEnds)
                .Price(book.Indicative?.Price).Sum(book.Indicative?.Volume ?? 0);
        });
    }

    public static Market Load(SnapshotReader snapshot, Product product, Exchange exchange)
    {
        var item = snapshot.Item();
        var market = new Market(product, TradingDay.Of(product, item.Date().GetValueOrDefault()))
        {
            Done = (DayDuties)item.Number(),
            IsAlwaysOpen = item.Flag(),
            IsDormant = item.Flag(),
        };
        var timers = exchange.Timekeeper.TimersOf(market);
        timers.NextDue = item.Time() ?? Instant.MaxValue;
        timers.NextIndicative = item.Time();
        market.Halt = item.Flag() ? new Halt(item.Time() ?? Instant.MaxValue, item.Time() ?? Instant.MaxValue) : null;
        while (snapshot.TryItem(out item))
            market.Futures.Add(LoadFuture(snapshot, ref item, market, exchange.Members));

        var futures = market.Futures.ToDictionary(future => future.Symbol);
        while (snapshot.TryItem(out item))
        {
            var front = futures[item.Text()];
            var back = item.OptionalText() is { } symbol ? futures[symbol] : null;
            var benchmark = (Benchmark?)item.Optional();
            var book = back is null && benchmark is null
                ? front.Book
                : new Book(front.Contract, back?.Contract, benchmark);
            book.Phase = (Phase)item.Number();
            book.IsListed = item.Flag();
            book.Statistics =
                new DayStatistics(
                    item.Price(), item.Price(), item.Price(), item.Price(), item.Number(), snapshot.Lots(ref item));
            if (snapshot.Version >= 2)
                book.Interval = new PriceInterval(item.Time().GetValueOrDefault(), item.Price(), item.Time());
            book.Indicative = item.Price() is { } price ? new Uncrossing(price, snapshot.Lots(ref item)) : null;
            market.Books.Add(book);
        }

        return market;
    }

    /// <summary>"Never" is finer than the millisecond that times are stored to.</summary>
    private static Instant? Finite(Instant? time) => time == Instant.MaxValue ? null : time;

    private static void Save(SnapshotWriter snapshot, RecordWriter record, Future future)
    {
        var terms = future.Terms;
        record.Text(terms.Symbol).Date(terms.Month?.OnDayOfMonth(1)).Flag(terms.IsDaily)
            .Date(terms.FirstNotice).Date(terms.LastTrade)
            .Time(Finite(terms.Ends)).Price(future.Prices.PriorSettlement).Price(future.Prices.FinalPrice)
            .Price(future.Prices.RegularFinalPrice).Price(future.Prices.PriorSpread).Price(future.Prices.GivenSpread)
            .Sum(future.Positions.OpenInterest)
            .Date(future.Positions.Settled?.Date)
            .Price(future.Positions.Settled?.Price);
        snapshot.List(future.Prices.Days, (item, entry) =>
        {
            var day = entry.Value;
            item.Date(entry.Key).Price(day.Limits?.Lowest).Price(day.Limits?.Highest);
            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
                item.Price(daily.Price).Number((long)daily.Source).Price(daily.Midpoint);
            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
                item.Price(daily.Bid).Price(daily.Offer).Flag(daily.IsFromMarket);
            item.Price(day.PriorSettlement).Flag(day.Spreads is not null);
            if (day.Spreads is { } spreads)
                item.Price(spreads.Given).Price(spreads.LastTrade).Price(spreads.Prior);
            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
            {
                item.Flag(daily.Lead is not null);
                if (daily.Lead is { } lead)
                    item.Text(lead.Symbol).Number(lead.Gap.Units);
            }

            snapshot.List(day.SpreadAverages, (average, spread) => average.Text(spread.Key).Number(spread.Value.Units));
        });
        snapshot.List(future.Positions.InOrder, (item, held) => item
            .Text(held.Key.Firm.Name).Text(held.Key.Account).Sum(held.Value.Quantity).Sum(held.Value.PricedQuantity)
            .Sum(held.Value.Unvalued).Big(held.Value.Cost.Value).Big(held.Value.Paid)
            .Sum(held.Value.Carried).Sum(held.Value.Valued)
            .Sum(held.Value.RestatedLots).Big(held.Value.RestatedMargin));
        snapshot.List(future.Positions.Breakdowns, (item, breakdown) =>
        {
            item.Text(breakdown.Key.Firm.Name).Text(breakdown.Key.Account);
            snapshot.List(breakdown.Value, (line, part) => line.Text(part.SubAccount).Number(part.Lots));
        });
    }

    private static Future LoadFuture(
        SnapshotReader snapshot, ref RecordReader record, Market market, MemberDirectory members)
    {
        var terms = new ContractTerms(record.Text())
        {
            Month = record.Date()?.ToYearMonth(),
            IsDaily = record.Flag(),
            FirstNotice = record.Date(),
            LastTrade = record.Date(),
            Ends = record.Time() ?? Instant.MaxValue,
        };
        var future = new Future(market, new Contract(market.Product, terms))
        {
            Prices =
            {
                PriorSettlement = record.Price(),
                FinalPrice = record.Price(),
                RegularFinalPrice = record.Price(),
                PriorSpread = record.Price(),
                GivenSpread = record.Price(),
            },
            Positions = { OpenInterest = snapshot.Lots(ref record) },
        };
        if (snapshot.Version >= 2 && (record.Date(), record.Price()) is ({ } date, { } settlement))
            future.Positions.Settled = (date, settlement);
        LoadDays(snapshot, future);
        while (snapshot.TryItem(out var item))
        {
            future.Positions.ByAccount[new AccountKey(members.Firm(item.Text()), item.Text())] = new Position
            {
                Quantity = snapshot.Lots(ref item),
                PricedQuantity = snapshot.Lots(ref item),
                Unvalued = snapshot.Lots(ref item),
                Cost = new ValueSum(snapshot.Value(ref item)),
                Paid = snapshot.Value(ref item),
                Carried = snapshot.Version >= 2 ? item.Sum() : 0,
                Valued = snapshot.Version >= 2 ? item.Sum() : 0,
                RestatedLots = snapshot.Version >= 3 ? item.Sum() : 0,
                RestatedMargin = snapshot.Version >= 3 ? item.Big() : 0,
            };
        }

        while (snapshot.TryItem(out var item))
        {
            var lines = future.Positions.Breakdowns[new AccountKey(members.Firm(item.Text()), item.Text())] = [];
            while (snapshot.TryItem(out var line))
                lines.Add((line.Text(), line.Number()));
        }

        return future;
    }

    private static void LoadDays(SnapshotReader snapshot, Future future)
    {
        while (snapshot.TryItem(out var item))
        {
            var day = future.Prices.On(item.Date().GetValueOrDefault());
            day.Limits = (item.Price(), item.Price()) is ({ } lowest, { } highest)
                ? new PriceRange(lowest, highest)
                : null;
            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
            {
                daily.Price = item.Price();
                daily.Source = (PriceSource)item.Number();
                daily.Midpoint = item.Price();
            }

            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
            {
                (daily.Bid, daily.Offer, daily.IsFromMarket) = snapshot.Version >= 2
                    ? (item.Price(), item.Price(), item.Flag())
                    : (null, null, daily.Price is not null && daily.Source != PriceSource.PriorSettlement);
            }

            if (snapshot.Version >= 2)
            {
                day.PriorSettlement = item.Price();
                day.Spreads = item.Flag() ? new(item.Price(), item.Price(), item.Price()) : null;
            }

            foreach (var daily in (DailyPrice[])[day.Settlement, day.Marker])
                daily.Lead = snapshot.Version >= 3 && item.Flag() ? new(item.Text(), new Price(item.Number())) : null;
            while (snapshot.TryItem(out var average))
                day.SpreadAverages[average.Text()] = new Price(average.Number());
        }
    }
}
