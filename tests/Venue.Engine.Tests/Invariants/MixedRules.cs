using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Invariants;

/// <summary>Holds a core to the rules at the edges, and to those where features meet.</summary>
internal sealed class MixedRules() : EdgeRules(MixedFlow.Catalogue)
{
    private readonly Dictionary<Market, Instant> _haltEnds = [];
    private readonly Dictionary<long, Lots> _lots = [];
    private readonly HashSet<Market> _switched = [];
    private readonly ClientRecords _clients = new();

    public override void After(Action step, IReadOnlyList<Market> markets, bool isOneStep = true)
    {
        base.After(step, markets, isOneStep);
        foreach (var (order, execution) in Executions)
            _clients.Read(order, execution);

        foreach (var market in markets)
        {
            foreach (var trade in TradesOf(market))
            {
                if (isOneStep && trade.Quantity > _lots.GetValueOrDefault(trade.Id))
                    CheckNewLots(market, trade);
                _lots[trade.Id] = trade.Quantity;
            }

            market.Books.ForEach(NoBooksCross);
            AMonthFollowsItsSpreads(market);
            if (market.IsDormant)
                _switched.Add(market);
            if (market.IsHalted && market.Futures.Exists(future => future.Book.Phase is Phase.Paused or Phase.Auction))
                Met.Add("a halt in an auction");
        }
    }

    protected override void Note(OperatorCommand? command)
    {
        base.Note(command);
        if (command is HaltTrading { Product: { } halted } halt)
            _haltEnds[Exchange.Markets.Market(halted)] = (halt.Began ?? Exchange.Now) + Duration.FromMinutes(10);
        if (command is ResumeTrading { Product: { } resumed })
            _haltEnds.Remove(Exchange.Markets.Market(resumed));
    }

    private void CheckNewLots(Market market, Trade trade)
    {
        var book = trade.Book;
        var subject = $"{trade.Kind} trade {trade.Id} in {book.Symbol}";
        Met.Add(trade.Match != 0 ? "an implied match" : $"{trade.Kind}");
        Require(!(Exchange.Now < _haltEnds.GetValueOrDefault(market)), "Nothing trades in a halt", subject);
        Require(!_switched.Contains(market), "A dormant contract gets no position", subject);
        Require(Exchange.Now < book.Front.Terms.Ends, "An expired contract gets no position", subject);

        var isOpening = trade is { Kind: TradeKind.OnScreen, Aggressor: null };
        if (!isOpening && trade.Kind != TradeKind.Switch && Exchange.Intervals.RangeOf(book) is { } range)
            Require(range.Contains(trade.Price), "No trade is outside the interval's range", subject);
        if (book.Interval.HoldEnds is not null)
            Met.Add("a trade in a hold");
        if (book.Benchmark is not null && trade.Aggressor is { } taker)
            TheOldestOrderTradedFirst(trade, taker.Opposite());
    }

    private void TheOldestOrderTradedFirst(Trade trade, Side resting)
    {
        var maker = Exchange.Orders[trade[resting].Slot];
        if (trade.Book.Queue(resting).Best is not { } level || level.Price != trade.Price)
            return;

        // An order that a script sent to the book queued later than its id says.
        var first = Exchange.Orders[level.First];
        if (!Exchange.Scripts.ByOrderId.ContainsKey(first.Id))
            Require(first.Id >= maker.Id, "TAS and TAMM match first in, first out", trade.Id);
    }

    private void NoBooksCross(Book book)
    {
        Require(book.Phase != Phase.Open || !book.IsCrossed, "No open book is crossed", book.Symbol);
        if (book is not { Back: not null, Triangles: [{ IsOpen: true } triangle] })
            return;

        var (spread, bought, sold) = triangle;
        var crosses = spread.Bids.Best?.Price >= Best(bought, Side.Sell) - Best(sold, Side.Buy)
            || spread.Offers.Best?.Price <= Best(bought, Side.Buy) - Best(sold, Side.Sell);
        Require(!crosses, "No three books cross", book.Symbol);
    }

    /// <summary>None if the limits have left the best order behind.</summary>
    private Price? Best(Book month, Side side) =>
        month.Queue(side).Best?.Price is { } price && IsLegal(Exchange.Markets.Of(month.Front), price) ? price : null;

    private void AMonthFollowsItsSpreads(Market market)
    {
        foreach (var benchmark in Enum.GetValues<Benchmark>())
        {
            if (!market.Done.HasFlag(benchmark.Duty()) || market.Day.WindowOf(benchmark) is not { } window)
                continue;

            var traded = TradesOf(market).Where(trade => trade is { Kind: TradeKind.OnScreen, Book.Benchmark: null }
                && window.Contains(Instant.FromUnixTimeMilliseconds(trade.Time))).Select(trade => trade.Book).ToList();
            foreach (var spread in traded.Where(book => book.Back is not null))
            {
                Future[] legs = [Exchange.Markets.Of(spread.Front), Exchange.Markets.Of(spread.Back!)];
                if (legs.Where(leg => !traded.Contains(leg.Book)).ToList() is not [var quiet])
                    continue;

                var source = quiet.Today[benchmark].Source;
                Require(
                    source is not (PriceSource.Midpoint or PriceSource.LastTrade or PriceSource.PriorSettlement),
                    "A month with no trade follows its spread", quiet.Symbol);
                if (source == PriceSource.Spread)
                    Met.Add("a month that follows a spread");
            }
        }
    }
}
