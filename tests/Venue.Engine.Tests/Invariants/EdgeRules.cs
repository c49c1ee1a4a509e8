using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Invariants;

/// <summary>Watches a core, and holds it to the rules at the edges with arithmetic and records of its own.</summary>
internal class EdgeRules : EventRecorder
{
    private readonly Dictionary<(Future, LocalDate, Benchmark), (Price? Bid, Price? Offer)> _shown = [];
    private readonly Dictionary<Future, SortedDictionary<LocalDate, Price?>> _settlements = [];
    private readonly HashSet<Future> _referenced = [];
    private readonly Dictionary<Market, HashSet<Book>> _dormant = [];

    public EdgeRules(string catalogue = EdgeFlow.Catalogue)
    {
        Exchange = new Exchange(this);
        Exchange.AdvanceTo(EdgeFlow.Start);
        Exchange.Configure(TestMarket.CatalogueWith(catalogue), alwaysOpen: false);
    }

    public Exchange Exchange { get; }

    /// <summary>The edges that the run has come to, which shows that the checks had something to check.</summary>
    public HashSet<string> Met { get; } = [];

    public static IEnumerable<Trade> TradesOf(Market market) =>
        Enumerable.Range(0, market.Trades.Count).Select(index => market.Trades[index]).Where(trade => !trade.IsBusted);

    public void TryApply(OperatorCommand? command)
    {
        try
        {
            command?.ApplyTo(Exchange);
        }
        catch (RefusedException)
        {
            return;
        }

        Note(command);
    }

    protected virtual void Note(OperatorCommand? command)
    {
        if (command is SetPrice { Kind: PriceKind.Reference } reference)
            _referenced.Add(Exchange.Markets.Future(reference.Symbol));
        if (command is SetPrice { Kind: PriceKind.Settlement } price
            && Exchange.Markets.Future(price.Symbol).Market.Day.Date > price.Date)
            Met.Add("a corrected day");
    }

    public void After(Action step, bool isOneStep = true) => After(step, Exchange.Markets.All, isOneStep);

    /// <summary>Checks only these markets, for a step that can touch no other.</summary>
    public virtual void After(Action step, IReadOnlyList<Market> markets, bool isOneStep = true)
    {
        var lastTrade = Exchange.Stamps.LastTradeId;
        foreach (var market in markets)
            NoteBooks(market, isOneStep);
        Clear();
        step();
        foreach (var market in markets)
        {
            var trades = TradesOf(market).ToList();
            NoFutureTradesOrClearsAtAPriceThatAnOrderCouldNotHave(
                market, trades, isOneStep ? lastTrade : long.MaxValue);
            ASettlementUsesWhatTheMarketShowed(market, trades);
            ADerivedPriceFollowsWhatItCameFrom(market, trades);
            TheSwitchFollowsItsCircular(market, trades);
        }
    }

    protected static void Require(bool holds, string rule, object subject)
    {
        if (!holds)
            Assert.Fail($"{rule}: {subject}");
    }

    protected static bool IsLegal(Future future, Price price) => price > Price.Zero
        && !(price > future.Prices.PriorSettlement + future.Market.Product.DailyLimit)
        && !(price < future.Prices.PriorSettlement - future.Market.Product.DailyLimit);

    private static void ADaysMarginNetsToZero(Future future)
    {
        var held = future.Positions.ByAccount.Values;
        Require(held.Sum(position => (long)position.Quantity) == 0, "Positions net to zero", future.Symbol);
        Require(held.Sum(position => Price.Points(position.Cost.Value)) == 0, "Margin nets to zero", future.Symbol);
    }

    /// <summary>The last picture before a window ends is what the market showed.</summary>
    private void NoteBooks(Market market, bool isOneStep)
    {
        foreach (var benchmark in Enum.GetValues<Benchmark>()
            .Where(benchmark => !market.Done.HasFlag(benchmark.Duty())))
        {
            foreach (var future in market.Futures)
            {
                var book = future.Book;
                var bid = Exchange.Implied.Touch(book, Side.Buy);
                var offer = Exchange.Implied.Touch(book, Side.Sell);
                _shown[(future, market.Day.Date, benchmark)] = book.IsCrossed || !isOneStep ? default
                    : bid > offer ? (book.Bids.Best?.Price, book.Offers.Best?.Price)
                    : (bid, offer);
            }
        }
    }

    private void NoFutureTradesOrClearsAtAPriceThatAnOrderCouldNotHave(Market market, List<Trade> trades, long lastOld)
    {
        foreach (var trade in trades.Where(trade => trade.Stage != PriceStage.Unpriced))
        {
            foreach (var leg in new[] { trade.Book.Front, trade.Book.Back }.OfType<Contract>())
            {
                var (future, price) = (Exchange.Markets.Of(leg), trade.Clearing.Of(trade.Book, leg));
                var isNew = trade.Id > lastOld && !trade.Book.IsPricedLater;
                Require(
                    isNew ? IsLegal(future, price) : price > Price.Zero, "A trade clears at a legal price",
                    $"{trade.Kind} trade {trade.Id} in {trade.Book.Symbol}");
                if (isNew && !IsLegal(future, price + trade.Book.Tick))
                    Met.Add("a trade at a limit");
                if (isNew
                    && trade.Book.Back is not null
                    && leg == trade.Book.Front
                    && price != (future.Anchor ?? price))
                    Met.Add("a shifted spread");
            }
        }

        foreach (var future in market.Futures.Where(future => market.Product.DailyLimit is not null))
        {
            var (prior, limit) = (future.Prices.PriorSettlement, market.Product.DailyLimit);
            Require(!(future.Book.Bids.Best?.Price > prior + limit), "No bid rests above the limit", future.Symbol);
            Require(!(future.Book.Offers.Best?.Price < prior - limit), "No offer rests below the limit", future.Symbol);
            if (future.Prices.Days.GetValueOrDefault(market.Day.Date)?.Settlement
                is { IsGiven: false, Price: { } settlement })
                Require(IsLegal(future, settlement), "A settlement is within the limits", future.Symbol);
        }
    }

    private void ASettlementUsesWhatTheMarketShowed(Market market, List<Trade> trades)
    {
        foreach (var (future, benchmark) in market.Futures.SelectMany(
            _ => Enum.GetValues<Benchmark>(), ValueTuple.Create))
        {
            if (market.Product.TotalReturn is not null || market.Day.WindowOf(benchmark) is not { } window
                || future.Prices.Days.GetValueOrDefault(market.Day.Date)?[benchmark]
                    is not { IsGiven: false, Price: { } price })
                continue;

            var prices = trades.Where(trade => trade.Book == future.Book && trade.Kind == TradeKind.OnScreen
                && window.Contains(Instant.FromUnixTimeMilliseconds(trade.Time))).Select(trade => trade.Price).ToList();
            var (low, high) = prices.Count > 0
                ? (prices.Min(), prices.Max())
                : _shown.GetValueOrDefault((future, market.Day.Date, benchmark));

            if (prices.Count == 0 && (price == low || price == high))
                Met.Add("a settlement at one side");

            // Limits that have moved since may hold it back.
            Require(
                !(price < low) || !IsLegal(future, price + future.Book.Tick), "It is not below the market",
                future.Symbol);
            Require(
                !(price > high) || !IsLegal(future, price - future.Book.Tick), "It is not above the market",
                future.Symbol);
        }
    }

    private void ADerivedPriceFollowsWhatItCameFrom(Market market, List<Trade> trades)
    {
        foreach (var trade in trades.Where(trade => trade.Book.Benchmark is not null))
        {
            var (book, front) = (trade.Book, Exchange.Markets.Of(trade.Book.Front));
            var (near, far) = (On(book.Front), On(book.Back ?? book.Front));
            var wanted = near is null || far is null
                ? (Price?)null
                : Price.Max(near.Value + (book.Back is null ? trade.Price : default), book.Product.Tick);
            Require(
                wanted == (trade.Stage == PriceStage.Final ? trade.Clearing.Front : null),
                "TAS and TAMM follow their price", trade.Id);
            Require(
                front.Terms.Ends >= TradingDay.Of(market.Product, trade.Date).WindowOf(book.Benchmark.Value)?.End,
                "Its month lasts", trade.Id);

            Price? On(Contract leg) => Exchange.Markets.Of(leg).Prices.On(trade.Date, book.Benchmark.Value);
        }

        foreach (var future in market.Futures)
        {
            ADaysMarginNetsToZero(future);
            ThePriorSettlementIsTheLatestEarlierDays(future);
            if (market.Product.TotalReturn is not null)
                TotalReturnPricesFollow(future, trades.FindAll(trade => trade.Book == future.Book));
        }
    }

    private void ThePriorSettlementIsTheLatestEarlierDays(Future future)
    {
        _settlements.TryAdd(future, []);
        var days = _settlements[future];
        foreach (var (date, day) in future.Prices.Days)
            days[date] = day.Settlement.Price;

        var latest = days.LastOrDefault(day => day.Key < future.Market.Day.Date && day.Value is not null).Value;
        if (_referenced.Contains(future) || future.Prices.FinalPrice is not null)
            return;

        Require(future.Prices.PriorSettlement == latest, "The prior settlement is the latest", future.Symbol);
        if (future.Positions.Settled is var (settledOn, paidAt) && days[settledOn] is { } settlement)
            Require(paidAt == settlement, "Margin follows the settlement", future.Symbol);
    }

    private void TotalReturnPricesFollow(Future future, List<Trade> trades)
    {
        var (market, prices) = (future.Market, future.Prices);
        foreach (var trade in trades.Where(trade => trade.Stage == PriceStage.Final))
            Require(
                Exchange.Now >= market.Product.Hours.At(trade.Date, new LocalTime(17, 30)),
                "A trade at close waits for it", trade.Id);

        var last = trades.Where(trade => trade.Kind == TradeKind.OnScreen && trade.Date == market.Day.Date)
            .Select(trade => (Price?)trade.Price);
        var spread = prices.GivenSpread ?? last.LastOrDefault() ?? prices.PriorSpread;
        if (prices.On(market.Day.Date, Benchmark.Settlement) is { } settlement)
            Require(
                settlement == Exchange.TotalReturn.SettlementAt(future, market.Day.Date, spread),
                "It rests on a spread that stands", future.Symbol);
    }

    private void TheSwitchFollowsItsCircular(Market market, List<Trade> trades)
    {
        foreach (var trade in trades.Where(trade => trade.Kind == TradeKind.Switch))
        {
            Met.Add("a switch");
            var report = Exchange.Switches.Single();
            Require(
                trade.ClearingDate == market.Product.Calendar.Add(report.TradeDate, 1), "It clears on the next day",
                trade.Id);
            Require(report.Months.Exists(month => month.Ratio == trade.Switch.Ratio), "It tells its ratio", trade.Id);
        }

        if (!market.IsDormant)
            return;

        _dormant.TryAdd(market, [.. market.Books]);
        Require(
            _dormant[market].IsSupersetOf(market.Books), "A dormant product lists nothing new", market.Product.Symbol);
        Require(
            trades.TrueForAll(trade => trade.Stage == PriceStage.Final), "It has no unpriced trade",
            market.Product.Symbol);
    }
}
