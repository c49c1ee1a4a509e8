using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Invariants;

/// <summary>
/// Seeded days with every feature on. It trades one product at a time, in bursts around that product's auction,
/// windows and close, since that is where features meet.
/// </summary>
internal sealed class MixedFlow(int seed, Exchange exchange)
{
    public const string Catalogue = """
        products = ["CT", "SB", "MMW", "TMWO", "ID", "FID"]

        [product.CT]
        daily_limit = 0.06
        start_price = 80
        implied = true
        allocation = "pro-rata"
        interval_limit = { amount = 0.03, recalculate = "15s", hold = "30s" }

        [product.SB]
        start_price = 0.03
        implied = true
        interval_limit = { amount = 0.02, recalculate = "15s", hold = "30s" }

        [product.MMW]
        daily_limit = 0.08
        start_price = 500
        implied = true
        allocation = "pro-rata"
        interval_limit = { amount = 0.03, recalculate = "15s", hold = "30s" }

        [product.ID]
        tas = { months = 2 }
        daily_limit = 30
        block = { minimum = 5 }
        """;

    private readonly Random _random = new(seed);
    private readonly List<OrderRequest> _sent = [];
    private Market _market = exchange.Markets.Market("CT");

    public static SetAnswerRules Rules { get; } =
        new([new Rule(RequestKind.New, [], [new(StepKind.Accept, "accept"), new(StepKind.Hold, "hold")])]);

    public EdgeFlow Edges { get; } = new(seed, exchange);

    public Duration NextWait()
    {
        if (_random.Next(70) > 0)
            return Duration.FromSeconds(_random.Chance(2) ? _random.Next(240) : _random.Next(3));

        _market = exchange.Markets.Market(_random.Pick("CT", "CT", "SB", "MMW", "MMW", "ID", "TMWO"));
        var coming = _market.Day.Milestones.Concat(_market.NextDay.Milestones)
            .Select(time => time - Duration.FromSeconds(50) - exchange.Now).Where(wait => wait > Duration.Zero);
        return _random.Pick([.. coming.Order().Take(3)]);
    }

    public OperatorCommand? Next()
    {
        var near = _market.Futures.OrderBy(future => future.Terms.Ends).Take(3).ToArray();
        if (near.Length == 0)
            return null;

        var future = _random.Pick(near);
        var contracts = near.Select(month => month.Contract).ToList();
        var books = _market.Books.FindAll(book =>
            contracts.Contains(book.Front) && contracts.Contains(book.Back ?? book.Front)
            && (book.Benchmark is null || _random.Chance(30)));
        return _random.Next(100) switch
        {
            < 8 => Edges.Command(_market, future),
            < 10 when !_market.IsHalted && _market.Day.Break?.Contains(exchange.Now) == true =>
                new HaltTrading(
                    null, _market.Product.Symbol, ResumesToday: true, exchange.Now - Duration.FromMinutes(8)),
            < 9 when _market.IsHalted => new ResumeTrading(null, _market.Product.Symbol),
            < 10 when _market.Product.Symbol == "ID" && exchange.Now > EdgeFlow.Start + Duration.FromDays(2) =>
                Switch(),
            < 12 => new ReportBlock("A", Side.Buy, 10, future.Symbol, Edges.PriceIn(future.Book), "B"),
            < 15 => new AnswerBlock(exchange.Stamps.LastBlockId, "B", BlockStatus.Accepted),
            < 24 => Steps(),
            < 32 when _sent.Count > 0 => Send(Change(_random.Pick([.. _sent.TakeLast(20)]))),
            _ => Send(Order(_random.Pick([.. books]))),
        };
    }

    private SwitchLiquidity Switch() => new("ID", "FID",
    [
        .. _market.Futures.Where(future => future.Book.IsListed && future.OpenInterest > 0)
            .Select(future => new Engine.Pricing.FairValues(
                $"{future.Terms.Month:uuuu-MM}", Edges.PriceIn(future.Book), 3000)),
    ]);

    private GiveSteps? Steps()
    {
        var ids = exchange.Scripts.ByOrderId.Keys.Order().TakeLast(6).ToArray();
        if (ids.Length == 0)
            return null;

        var id = _random.Pick(ids);
        var book = exchange.Orders[exchange.Scripts.ByOrderId[id].Slot].Book;
        var kind = _random.Pick(
            StepKind.Fill, StepKind.Fill, StepKind.LateFill, StepKind.Correct, StepKind.Bust, StepKind.Book);
        var step = new Step(kind, $"{kind}")
        {
            Quantity = _random.Next(1, 4),
            Price = _random.Chance(50) ? Edges.PriceIn(book) : null,
        };
        var wait = new Step(StepKind.Wait, "wait") { Millis = _random.Next(600_000) };
        return new GiveSteps(id, _random.Chance(20) ? [wait, step] : [step]);
    }

    private OrderRequest Order(Book book)
    {
        var isScripted = _random.Chance(8);
        var lasts = _random.Pick(
            TimeInForce.Day, TimeInForce.Day, TimeInForce.Day, TimeInForce.GoodTillCancel, TimeInForce.GoodTillCancel,
            TimeInForce.GoodTillCancel, TimeInForce.FillOrKill, TimeInForce.ImmediateOrCancel,
            TimeInForce.AtTheOpening);
        var request = new OrderRequest
        {
            ClOrdId = $"{(isScripted ? "Scripted" : lasts)}{_sent.Count}",
            Symbol = book.Symbol,
            Account = _random.Pick("A", "B", "C"),
            Side = _random.Pick(Side.Buy, Side.Sell),
            Type = _random.Chance(88) ? OrderType.Limit : _random.Pick(Enum.GetValues<OrderType>()),
            TimeInForce = lasts,
            Quantity = _random.Next(1, 9),
            Price = Price.From(Edges.PriceIn(book)),
            StopPrice = Price.From(Edges.PriceIn(book)),
            MaxFloor = book.Benchmark is null && _random.Chance(10) ? 2 : 0,
            SelfTradeId = _random.Chance(15) ? "own" : null,
            SelfTradeRule = _random.Pick(Enum.GetValues<SelfTradeRule>()),
        };
        return isScripted ? request with { Sent = new AsSent(default) } : request;
    }

    /// <summary>A duplicate, a cancel or a replace. A TAS order keeps its price, so that ids tell the queue.</summary>
    private OrderRequest Change(OrderRequest earlier)
    {
        if (_random.Chance(20) || exchange.Markets.Find(earlier.Symbol) is not { } book)
            return earlier;

        return earlier with
        {
            Kind = book.Benchmark is null && _random.Chance(60) ? RequestKind.Replace : RequestKind.Cancel,
            ClOrdId = $"change{_sent.Count}",
            OrigClOrdId = earlier.ClOrdId,
            Quantity = _random.Next(1, 9),
            Price = Price.From(Edges.PriceIn(book)),
        };
    }

    private Request Send(OrderRequest request)
    {
        _sent.Add(request);
        return new Request(
            request, exchange.Markets.Find(request.Symbol) is { } book ? exchange.Markets.Of(book) : _market);
    }

    /// <summary>A trader's request, from the firm that its account names.</summary>
    public sealed record Request(OrderRequest Terms, Market Market) : OperatorCommand
    {
        public override void ApplyTo(Exchange exchange) =>
            exchange.Submit(exchange.Members.Admit(Terms.Account!, Terms.Account!), Terms);
    }
}
