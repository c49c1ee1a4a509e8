using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

internal sealed class ImpliedTests
{
    private const string Implied = "[product.CT]\nimplied = true\n";

    private static readonly string[] Months = ["CTH26", "CTK26", "CTN26", "CTV26"];

    [Test]
    public void The_core_agrees_with_the_reference_on_every_event([Range(1, 8)] int seed)
    {
        var (buysFront, isProRata, isFine) = ((seed & 1) == 0, (seed & 2) == 0, (seed & 4) == 0);
        var market = new TestMarket(catalogue: $"""
            {Implied}reasonability = false
            spreads = "{(buysFront ? "buy-front" : "buy-back")}"
            allocation = "{(isProRata ? "pro-rata" : "time")}"
            spread_tick = {(isFine ? "0.002" : "0.01")}
            """);
        var (reference, random) = (new ReferenceMonths(0.01m, buysFront, isProRata), new Random(seed));
        for (var step = 0; step < 1500; step++)
        {
            var order = Draw(random, $"o{step}", isFine ? 0.002m : 0.01m);
            var cancelled = step > 30 && random.Next(4) == 0 ? $"o{random.Next(step - 30, step)}" : null;
            Send(market, order);
            Assert.That(Events(market), Is.EqualTo(reference.Enter(order)), $"Step {step}: {order}");
            if (cancelled is not null)
                Assert.That(Events(market.Cancel(cancelled)), Is.EqualTo(reference.Cancel(cancelled)));
            Assert.That(market.Future.Market.Books.Where(book => IsCrossed(market, book)), Is.Empty);
        }

        var trades = market.Future.Market.Trades;
        Assert.That(
            Enumerable.Range(0, trades.Count).Count(i => trades[i].Match == trades[i].Id), Is.GreaterThan(100),
            "Few implied matches.");
        Assert.That(
            Months.Select(month =>
                market.Exchange.Markets.Future(month).Positions.ByAccount.Values.Sum(held => (long)held.Quantity)),
            Is.All.Zero);
    }

    [Test]
    public void A_bust_of_any_of_the_three_trades_undoes_them_all([Range(1, 3)] int trade)
    {
        var market = Quoted().As("C").In("CTH26-CTK26").Sell("spread", 4, -0.95m);
        Assert.That((market.Positions("CTK26"), market.Exchange.Markets.Book("CTK26").Statistics.Last),
            Is.EqualTo((new List<string> { "B -4", "C 4" }, Price.From(81))));
        Assert.That(
            () => market.Do(new RepriceTrade(trade, 80)),
            Throws.TypeOf<RefusedException>().With.Message.Contains("bust it"));

        market.Do(new BustTrade(trade));

        Assert.That(
            Months.Take(2).Select(month => (long)market.Exchange.Markets.Future(month).OpenInterest), Is.All.Zero);
        Assert.That(
            market.Recorder.Executions.Count(report => report.Execution.Kind == ExecutionKind.Bust), Is.EqualTo(5));
    }

    [Test]
    public void Post_only_and_minimum_quantity_count_implied_lots()
    {
        var market = Quoted().As("C").In("CTH26-CTK26");

        Assert.That(
            market.Sell("post", 1, -0.9m, with: order => order with { PostOnly = true }).Recorder.Rejection?.Text,
            Does.Contain("at -0.90"));
        Assert.That(market.Sell("much", 12, -0.9m, with: order => order with { MinQuantity = 11 }).Trades, Is.Empty);
        Assert.That(
            market.Sell("enough", 12, -0.9m, with: order => order with { MinQuantity = 10 }).Offers,
            Is.EqualTo(["2 @ -0.9"]));
    }

    [Test]
    public void At_the_opening_the_oldest_spread_order_takes_the_implied_price()
    {
        var market = Quoted("2026-01-14T20:00:00-05:00")
            .As("C")
            .In("CTH26-CTK26")
            .Sell("old", 7, -0.9m)
            .Sell("better", 7, -1m);
        Assert.That(market.Trades, Is.Empty);

        market.At("2026-01-14T21:00:00-05:00");

        Assert.That(
            Events(market).Where(line => line.Contains("-0.9")),
            Is.EqualTo(["old Fill 7 @ -0.9", "better Fill 3 @ -0.9"]));
    }

    [Test]
    public void An_implied_bid_above_the_daily_limit_trades_at_the_limit()
    {
        var market = new TestMarket(catalogue: Implied + "daily_limit = 1\nreasonability = false")
            .Reference("CTH26", 80)
            .Reference("CTK26", 80);
        market.In("CTK26").Buy("back", 1, 81).In("CTH26-CTK26").Buy("spread", 1, 0.5m).In("CTH26").Sell("front", 1, 80);

        Assert.That(Events(market).Skip(1), Is.EqualTo(["front Fill 1 @ 81", "back Fill 1 @ 81", "spread Fill 1 @ 0"]));
    }

    private static TestMarket Quoted(string at = "2026-01-14T11:00:00-05:00") => new TestMarket("CTH26", at, Implied)
        .As("A").Buy("front", 15, 80.10m).As("B").In("CTK26").Sell("back", 10, 81);

    private static bool IsCrossed(TestMarket market, Book book) =>
        book.Bids.Best?.Price >= market.Exchange.Implied.Touch(book, Side.Sell)
        || book.Offers.Best?.Price <= market.Exchange.Implied.Touch(book, Side.Buy);

    private static MonthOrder Draw(Random random, string name, decimal spreadTick)
    {
        var (one, other) = (random.Next(Months.Length), random.Next(Months.Length));
        var (front, back) = random.Next(2) == 0 ? (one, one) : (Math.Min(one, other), Math.Max(one, other));
        var side = random.Next(2) == 0 ? Side.Buy : Side.Sell;
        var (middle, tick) = front == back ? (80, 0.01m) : (0, spreadTick);

        // The core kills a FOK that self-trade prevention might stop, so a flow has one or the other.
        var prevents = spreadTick == 0.01m;
        var lasts = random.Next(8) switch
        {
            0 when !prevents => TimeInForce.FillOrKill,
            1 => TimeInForce.ImmediateOrCancel,
            _ => TimeInForce.Day
        };
        var price = middle
            + (random.Next((int)(-0.03m / tick), (int)(0.05m / tick)) * (side == Side.Buy ? -tick : tick));
        return new MonthOrder(name, front, back, side, random.Next(1, 20), price, lasts)
        {
            MaxFloor = random.Next(6) == 0 ? random.Next(1, 5) : 0,
            Stop = lasts == TimeInForce.Day && front == back && random.Next(10) == 0
                ? middle + (random.Next(-3, 4) * tick)
                : null,
            Rule = prevents && random.Next(4) == 0 ? (SelfTradeRule)random.Next(3) : null,
        };
    }

    private static void Send(TestMarket market, MonthOrder order) =>
        market.In(order.IsSpread ? $"{Months[order.Front]}-{Months[order.Back]}" : Months[order.Front])
            .Buy(order.Name, order.Lots, order.Price, order.Lasts, request => request with
            {
                Side = order.Side,
                MaxFloor = order.MaxFloor,
                Type = order.Stop is null ? OrderType.Limit : OrderType.StopLimit,
                StopPrice = order.Stop is { } stop ? Price.From(stop) : null,
                SelfTradeId = order.Rule is null ? null : "own",
                SelfTradeRule = order.Rule.GetValueOrDefault(),
            });

    private static List<string> Events(TestMarket market) =>
    [
        .. from report in market.Recorder.Executions
           let fill = report.Execution
           where fill.Leg is null
           select $"{report.Order.ClOrdId.Split('#')[0]} {fill.Kind}"
               + (fill.Kind == ExecutionKind.Fill ? $" {fill.LastQuantity} @ {fill.LastPrice.ToDecimal():0.###}" : ""),
    ];
}
