using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Clearing;

/// <summary>
/// Keeps accounts from the execution reports alone, as a member would, and holds the venue's own to them.
/// </summary>
internal sealed class RandomDayTests
{
    private static readonly string[] Firms = ["A", "B", "C"];

    private static readonly string[] Times =
        ["07:00", "08:01", "09:00", "12:23", "12:24", "12:26", "14:59", "15:01", "17:30"];

    private static readonly string[] Futures = ["KCH26", "KCK26", "DXH26", "DXM26"];

    private static readonly string[] Books =
    [
        .. Futures, "KCH26-KCK26", "KCH26.TAS", "KCK26.TAS", "KCH26-KCK26.TAS", "KCH26.TAMM", "KCH26-KCK26.TAMM",
        "DXH26-DXM26", "DXM26.TAS", "DXH26-DXM26.TAS",
    ];

    private readonly Dictionary<long, Fill> _fills = [];
    private readonly Dictionary<long, decimal> _offsets = [];
    private TestMarket _market;
    private Random _random;

    [Test]
    public void Positions_and_margin_net_to_zero_and_every_tas_trade_ends_with_one_price([Range(1, 8)] int seed)
    {
        (_market, _random) = (new TestMarket(at: "2026-01-12T06:00:00-05:00"), new Random(seed));
        var carried = new List<Fill>();
        foreach (var future in Futures)
            _market.Reference(future, 100);

        for (var day = 12; day <= 15; day++)
        {
            _fills.Clear();
            _offsets.Clear();
            foreach (var time in Times)
            {
                Read(_market.At($"2026-01-{day}T{time}:00-05:00"));
                for (var i = 0; i < 60; i++)
                    Read(Act($"{day} {time} {i}"));
            }

            CheckOffsetTrades();
            carried = [.. Futures.SelectMany(future => CheckAccounts(future, [.. carried, .. _fills.Values]))];
        }
    }

    private TestMarket Act(string name)
    {
        var book = _market.In(Pick(Books)).As(Pick(Firms)).Book;
        var (trades, account) = (_fills.Values.Select(fill => fill.Trade).ToArray(), Pick(["x", "y"]));
        switch (_random.Next(60))
        {
            case 0 when trades.Length > 0:
                return _market.Do(new BustTrade(Pick(trades)));
            case 1 when trades.Length > 0:
                var id = Pick(trades);
                _offsets[id] = PriceIn(_market.Exchange.Markets.Trade(id).Book);
                return _market.Do(new RepriceTrade(id, _offsets[id]));
            case 2:
                var kind = book.Benchmark == Benchmark.Marker ? PriceKind.Marker : PriceKind.Settlement;
                return _market.Do(
                    new SetPrice(book.Front.Symbol, kind, PriceIn(_market.Exchange.Markets.Of(book.Front).Book)));
            case < 31:
                return _market.Buy(
                    name, _random.Next(1, 10), PriceIn(book), with: order => order with { Account = account });
            default:
                return _market.Sell(
                    name, _random.Next(1, 10), PriceIn(book), with: order => order with { Account = account });
        }
    }

    private void Read(TestMarket market)
    {
        foreach (var (order, report) in market.Recorder.Executions)
        {
            var (book, price) = (order.Book, report.LastPrice.ToDecimal());
            if (report is { Kind: ExecutionKind.Fill, Leg: null })
                _offsets[report.TradeId] = price;
            if (book.Back is not null && report.Leg is null)
                continue;

            var contract = report.Leg ?? book.Front;
            var lots = book.SideIn(contract, order.Side) == Side.Buy
                ? report.LastQuantity.Count
                : -report.LastQuantity.Count;
            if (report.Kind == ExecutionKind.Fill)
                _fills.Add(
                    report.Id, new(report.TradeId, book, contract, new(order.Trader.Firm, order.Account), lots, price));
            else if (report.Kind == ExecutionKind.Correction)
                _fills[report.RefId] = _fills[report.RefId] with { Price = price, IsFinal = report.Text == "final" };
            else if (report.Kind == ExecutionKind.Bust)
                Assert.That(_fills.Remove(report.RefId));
        }
    }

    private void CheckOffsetTrades()
    {
        var fills = _fills.Values.Where(fill => fill.Book.Benchmark is not null).ToList();
        Assert.That(fills, Has.Count.GreaterThan(20));
        foreach (var fill in fills)
        {
            var benchmark = _market.Exchange.Markets.Of(fill.Contract)
                .Today[fill.Book.Benchmark.Value].Price.Value.ToDecimal();
            var offset = fill.Contract == (fill.Book.Back ?? fill.Book.Front) ? _offsets[fill.Trade] : 0;
            Assert.That((fill.Price, fill.IsFinal), Is.EqualTo((benchmark + offset, true)), $"trade {fill.Trade}");
        }
    }

    /// <summary>Gives the contract's fills as they are carried into tomorrow: at the settlement.</summary>
    private List<Fill> CheckAccounts(string future, List<Fill> all)
    {
        var contract = _market.Exchange.Markets.Future(future);
        var (mark, held) = (contract.Mark.Value, contract.Positions.ByAccount);
        var fills = all.FindAll(fill => fill.Contract == contract.Contract);
        foreach (var account in fills.GroupBy(fill => fill.Account))
        {
            var position = held.GetValueOrDefault(account.Key);
            Assert.That((long)position.Quantity, Is.EqualTo(account.Sum(fill => fill.Lots)));
            Assert.That(Price.Points(position.MarginAt(mark)),
                Is.EqualTo(account.Sum(fill => fill.Lots * (mark.ToDecimal() - fill.Price))));
        }

        Assert.That(held.Values.Sum(position => (long)position.Quantity), Is.Zero);
        Assert.That(held.Values.Sum(position => Price.Points(position.MarginAt(mark))), Is.Zero);
        Assert.That(
            (long)contract.OpenInterest, Is.EqualTo(held.Values.Sum(position => Math.Max(0, (long)position.Quantity))));
        return fills.ConvertAll(fill => fill with { Price = mark.ToDecimal() });
    }

    private decimal PriceIn(Book book) =>
        (book.IsOutrightPrice ? 100 : 0) + (_random.Next(-2, 3) * book.Tick.ToDecimal());

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Fill(
        long Trade, Book Book, Contract Contract, AccountKey Account, long Lots, decimal Price, bool IsFinal = false);
}
