using NodaTime;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Runtime.Text;

namespace Venue.Tests.Support;

/// <summary>Some time passes, and then comes a trader's request or an operator's command.</summary>
internal sealed record FlowStep(Duration Wait, int Trader, OrderRequest? Order, OperatorCommand? Command);

/// <summary>Seeded days of every kind of order and operator command, on every kind of book.</summary>
/// <param name="seed">Decides every step.</param>
/// <param name="hasRules">Adds scripted answers, which may leave a request unanswered.</param>
internal sealed class MarketFlow(int seed, bool hasRules = false)
{
    public static readonly Instant Start = TimeText.Parse("2026-03-11T12:00:00Z");
    public static readonly string[] Firms = ["ACME", "BRAVO", "COBALT"];

    private static readonly (string Symbol, decimal Middle, decimal Tick)[] Futures =
    [
        ("TEST", 100, 0.01m), ("CTK26", 80, 0.01m), ("CTN26", 81, 0.01m), ("MMWH26", 500, 0.01m),
        ("USSH26", 20000, 1), ("TMWOZ26", 45, 0.5m), ("IDH26", 6500, 5),
    ];

    private static readonly (string Symbol, decimal Middle, decimal Tick)[] Books =
    [
        .. Futures, ("CTK26-CTN26", -1, 0.01m), ("CTK26.TAS", 0, 0.01m), ("CTK26-CTN26.TAS", 0, 0.01m),
        ("CTK26.TAMM", 0, 0.01m),
    ];

    private readonly Random _random = new(seed);
    private readonly Random _scripting = new(seed + 1000);
    private readonly Random _recording = new(seed + 2000);
    private readonly List<(int Trader, OrderRequest Request)> _recent = [];
    private int _requests;

    private ScriptFlow Scripts => new(_scripting);

    public FlowStep Next(Exchange exchange)
    {
        if (hasRules && _recording.Chance(1))
            return new FlowStep(Duration.Zero, 0, null, Recording(exchange));

        var wait = _random.Next(100) switch
        {
            < 3 => Duration.FromMinutes(_random.Next(300)),
            < 9 => Duration.Min(DueIn(exchange, _random.Pick("CT", "MMW")), Duration.FromHours(2)),
            _ => Duration.FromMilliseconds(_random.Next(20_000)),
        };
        if (hasRules && _scripting.Chance(3))
            return new FlowStep(
                wait, 0, null, _scripting.Chance(30) ? Scripts.Rules(chance: 0.05m) : Scripts.StepsFor(exchange));
        if (hasRules && exchange.Members.Traders.Count > 0 && _scripting.Chance(2))
            return new FlowStep(wait, 0, null, Scripts.ForMessages(exchange));
        if (_random.Chance(20))
            return new FlowStep(wait, 0, null, Command(exchange));

        var (trader, request) = _recent.Count > 0 && _random.Chance(25)
            ? Change()
            : (_random.Next(Firms.Length), NewOrder(exchange.Now));
        _recent.Add((trader, request));
        return new FlowStep(
            wait, trader, request with { Sent = exchange.Scripts.IsActive ? new(Echoed("sent")) : null }, null);
    }

    private static ClientFields Echoed(string secondaryClOrdId)
    {
        var bytes = new System.Buffers.ArrayBufferWriter<byte>();
        ClientFields.Write(bytes, 526, new FixWriter().Add(526, secondaryClOrdId).Written);
        return new ClientFields(bytes.WrittenSpan.ToArray());
    }

    private static List<FairValues> FairValuesOf(Exchange exchange) =>
    [
        .. exchange.Markets.Market("ID").Futures.Where(future => future.Book.IsListed).Take(2)
            .Select(future => new FairValues($"{future.Terms.Month:uuuu-MM}", 6510, 2987)),
    ];

    private static Duration DueIn(Exchange exchange, string product) =>
        exchange.Timekeeper.TimersOf(exchange.Markets.Market(product)).NextDue - exchange.Now;

    private OrderRequest NewOrder(Instant now)
    {
        var (symbol, middle, tick) = _random.Pick(Books);
        var type = _random.Chance(80) ? OrderType.Limit : _random.Pick(Enum.GetValues<OrderType>());
        var lasts = _random.Chance(40) ? TimeInForce.Day : _random.Pick(Enum.GetValues<TimeInForce>());
        var (isDated, byTime) = (lasts == TimeInForce.GoodTillDate, _random.Chance(60));
        return new OrderRequest
        {
            ClOrdId = $"o{++_requests}",
            Symbol = symbol,
            Account = _random.Pick(null, "A1"),
            Side = _random.Pick(Side.Buy, Side.Sell),
            Type = type,
            TimeInForce = lasts,
            Quantity = _random.Next(1, 20),
            Price = type is OrderType.Limit or OrderType.StopLimit ? Price.From(Near(middle, tick)) : null,
            StopPrice = type is OrderType.Stop or OrderType.StopLimit ? Price.From(Near(middle, tick)) : null,
            MaxFloor = _random.Chance(20) ? _random.Next(1, 4) : 0,
            ExpireTime = isDated && byTime ? now + Duration.FromMinutes(_random.Next(1, 900)) : null,
            ExpireDate = isDated && !byTime ? now.InUtc().Date.PlusDays(_random.Next(3)) : null,
            PostOnly = _random.Chance(5),
            MinQuantity = _random.Chance(5) ? 2 : 0,
            Fields = _random.Chance(10) ? Echoed($"ref{_requests}") : default,
            SelfTradeId = _random.Chance(20) ? "x" : null,
            SelfTradeRule = _random.Pick(Enum.GetValues<SelfTradeRule>()),
        };
    }

    private (int, OrderRequest) Change()
    {
        var (trader, last) = _recent[_random.Next(Math.Max(0, _recent.Count - 30), _recent.Count)];
        return (trader, last with
        {
            Kind = _random.Pick(RequestKind.Cancel, RequestKind.Replace, RequestKind.Replace),
            ClOrdId = $"o{++_requests}",
            OrigClOrdId = last.ClOrdId,
            Quantity = _random.Next(1, 20),
        });
    }

    private OperatorCommand Command(Exchange exchange)
    {
        var (symbol, middle, tick) = _random.Pick(Futures);
        var (firm, price, today) = (_random.Pick(Firms), Near(middle, tick), exchange.Now.InUtc().Date);
        var trade = exchange.Stamps.LastTradeId - _random.Next(5);
        return _random.Next(26) switch
        {
            0 => new HaltTrading("us-equity", null, _random.Pick<bool?>(true, true, false, null), null),
            1 => new ResumeTrading("us-equity", null),
            2 or 3 => new SetPrice(symbol, _random.Pick(Enum.GetValues<PriceKind>()), price),
            4 => new SetPrices([new(new SetPrice(symbol, PriceKind.Reference, price), Line: 2)]),
            5 or 6 or 7 => Fixings(today.PlusDays(-_random.Next(3))),
            8 => new OpenPositions(
                [new(new(firm, $"P{_random.Next(9)}", symbol, 7, _random.Chance(50) ? price : null))]),
            9 => Breakdown(exchange.Markets.Future("CTK26")),
            10 when exchange.Now > Start + Duration.FromDays(1) =>
                new SwitchLiquidity("ID", "FID", FairValuesOf(exchange)),
            11 or 12 or 13 => new ReportBlock(firm, Side.Buy, 10, symbol, price, _random.Pick(Firms))
            {
                Account = "B1",
                ReportId = $"r{_random.Next(50)}",
                IndexLevel = symbol == "TMWOZ26" && _random.Chance(50) ? 14000 : null,
            },
            14 or 15 or 16 => new AnswerBlock(
                exchange.Stamps.LastBlockId, firm,
                _random.Pick(BlockStatus.Accepted, _random.Pick(Enum.GetValues<BlockStatus>()))),
            17 => new CancelOrders($"{firm} (FIX.4.4)", "Cancelled by the operator.") { Symbol = symbol },
            18 => new ConfigureRisk(
                new(MaxOpenOrders: _random.Next(200, 300)), new Dictionary<string, RiskLimits> { [firm] = Limits() }),
            19 => new SetRiskLimits(firm, Limits()),
            20 => exchange.Members.Firms.FirstOrDefault(each => each.IsKilled) is { } killed
                ? new SetKillSwitch(killed.Name, IsOn: false)
                : new SetKillSwitch("COBALT", _random.Chance(30)),
            21 or 22 => new BustTrade(trade),
            23 or 24 => new RepriceTrade(trade, price),
            _ when _random.Chance(30) =>
                new ListInstruments([new(new Instrument("EUR/USD", 0.01m, 1, 100) { Aliases = ["EU"] })]),
            _ when _random.Chance(30) => new ListOnDemand([Instrument.OnDemand($"x {exchange.Markets.All.Count}")]),
            _ when _random.Chance(60) =>
                new AdoptRules(Edition.Latest.Number, _random.Pick(3, 1000), OnDemandSymbols: 50),
            _ => new AdmitTrader($"desk{_random.Next(3)}", firm),
        };
    }

    private PlayRecording Recording(Exchange exchange)
    {
        var side = _recording.Pick(Side.Buy, Side.Sell);
        var price = Price.From(100 + (0.01m * _recording.Next(-2, 3))).Units;
        var owner = exchange.Members.FindTrader(RecordedOrders.Owner);
        var live = owner is null ? [] : exchange.Orders.LiveOf(owner);
        return new PlayRecording("TEST")
        {
            Changes =
                [.. live.Take(1).Select(slot => new RecordedChange(exchange.Orders[slot].Id, _recording.Next(2)))],
            Orders = [new(side, price, Lots: 3)],
            Trade = _recording.Chance(50) ? new(price, Lots: 4, side.Opposite(), Passed: 1) : null,
        };
    }

    private SetFixings Fixings(LocalDate date) => new(
    [
        new(new Fixing("M1WO", date, Near(14000, 0.25m))),
        new(new Fixing("SOFR", date, _random.Chance(90) ? Near(3.65m, 0.01m) : null)),
        new(_random.Chance(50) ? new Fixing("M1WO.EU", date, Near(14050, 1)) : new Fixing("TMWO.ACCRUED", date, 1100)),
    ]);

    private SetSubAccounts Breakdown(Future future)
    {
        var firm = _random.Pick(Firms);
        var held = future.Positions.InOrder.FirstOrDefault(each => each.Key.Firm.Name == firm);
        var line = new SubAccountLine(firm, held.Key.Account, future.Symbol, "x", 1);
        return new([new(line), new(line with { SubAccount = "y", Quantity = (long)held.Value.Quantity - 1 })]);
    }

    private RiskLimits Limits() => new(_random.Next(15, 30), 50_000_000.5m, null, _random.Pick<long?>(null, 150));

    private decimal Near(decimal middle, decimal tick) => middle + (tick * _random.Next(-2, 3));
}
