using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Text;

namespace Venue.Engine.Tests.Invariants;

/// <summary>
/// Seeded days around an expiry, with limits so tight, and one price so near zero, that they are often met.
/// </summary>
internal sealed class EdgeFlow(int seed, Exchange exchange)
{
    public const string Catalogue = """
        products = ["CT", "SB", "TF", "MMW", "DML", "TMWO", "ID", "FID"]
        product.CT = { daily_limit = 0.06, reasonability = 0.05, start_price = 80 }
        product.SB = { start_price = 0.03 }
        product.TF = { daily_limit = 0.6 }
        product.MMW = { reasonability = 0.05 }
        product.ID = { tas = { months = 2 }, daily_limit = 30, block = { minimum = 5 } }
        """;

    public static readonly Instant Start = TimeText.Parse("2026-03-17T12:00:00Z");

    private static readonly Dictionary<string, decimal> Middles =
        new()
        {
            ["CT"] = 80,
            ["SB"] = 0.03m,
            ["TF"] = 2500,
            ["MMW"] = 500,
            ["DML"] = 500,
            ["ID"] = 6500,
            ["FID"] = 3000,
            ["TMWO"] = 45
        };

    private readonly Random _random = new(seed);
    private int _orders;

    public Duration NextWait() =>
        _random.Chance(4) ? Duration.FromMinutes(_random.Next(240)) : Duration.FromSeconds(_random.Next(60));

    /// <summary>Sends an order, or gives the operator's command to apply.</summary>
    public OperatorCommand? Next()
    {
        var market = exchange.Markets.Market(
            _random.Pick("CT", "CT", "CT", "SB", "SB", "TF", "MMW", "DML", "TMWO", "ID"));
        var near = market.Futures.Where(future => future.Terms.Ends > exchange.Now - Duration.FromDays(1))
            .Take(2)
            .ToArray();
        if (near.Length == 0)
            return null;
        if (_random.Chance(15))
            return Command(market, _random.Pick(near));

        var contracts = near.Select(future => future.Contract).ToList();
        Submit(
            _random.Pick(
                [
                    .. market.Books.Where(book =>
                        contracts.Contains(book.Front) && contracts.Contains(book.Back ?? book.Front))
                ]));
        return null;
    }

    public decimal PriceIn(Book book)
    {
        var middle = book.IsOutrightPrice
            ? exchange.Markets.Of(book.Front).Anchor?.FloorTo(book.Tick).ToDecimal() ?? Middles[book.Product.Symbol]
            : book.Product.TotalReturn is null ? 0 : Middles[book.Product.Symbol];
        var ticks = book.Benchmark is not null ? 2 : _random.Chance(10) ? 15 : 4;
        return middle + (_random.Next(-ticks, ticks + 1) * book.Tick.ToDecimal());
    }

    private decimal PriceIn(string symbol) => PriceIn(exchange.Markets.Book(symbol));

    private void Submit(Book book)
    {
        var type = _random.Chance(85) ? OrderType.Limit : _random.Pick(Enum.GetValues<OrderType>());
        var firm = _random.Pick("A", "B", "C");
        exchange.Submit(exchange.Members.Admit(firm, firm), new OrderRequest
        {
            ClOrdId = $"o{++_orders}",
            Symbol = book.Symbol,
            Side = _random.Pick(Side.Buy, Side.Sell),
            Type = type,
            TimeInForce = book.Benchmark is null && _random.Chance(50) ? TimeInForce.GoodTillCancel : TimeInForce.Day,
            Quantity = _random.Next(1, 9),
            Price = Price.From(PriceIn(book)),
            StopPrice = Price.From(PriceIn(book)),
        });
    }

    public OperatorCommand Command(Market market, Future future)
    {
        var (product, price) = (market.Product.Symbol, PriceIn(future.Book));
        var date = market.Product.Calendar.Add(market.Day.Date, -_random.Next(3));
        var trade = market.Trades.Count > 0 ? market.Trades[_random.Next(market.Trades.Count)] : default;
        return _random.Next(22) switch
        {
            0 => new HaltTrading(null, product, ResumesToday: true, null),
            1 => new SetPrice(future.Symbol, PriceKind.Reference, price),
            2 => new SetPrice(future.Symbol, PriceKind.Final, product == "TMWO" ? 14_000 : price),
            3 => new SetPrice(future.Symbol, PriceKind.Marker, price, date),
            < 7 => new SetPrice(future.Symbol, PriceKind.Settlement, price, date),
            < 10 => new BustTrade(trade.Id),
            < 13 when trade.Book is { } book => new RepriceTrade(trade.Id, PriceIn(book)),
            < 15 => new ReportBlock("A", Side.Buy, 10, future.Symbol, price, "B"),
            < 17 => new AnswerBlock(exchange.Stamps.LastBlockId, "B", BlockStatus.Accepted),
            < 20 => new SetFixings([new(new(_random.Pick("M1WO", "M1WO.EU"), date, 14_000 + _random.Next(9))),
                new(new("SOFR", date, 3.65m)), new(new("TMWO.ACCRUED", new LocalDate(2026, 3, 16), 1100))]),
            _ when exchange.Now > Start + Duration.FromDays(2) && exchange.Markets.Find("IDH26") is not null =>
                new SwitchLiquidity(
                    "ID", "FID", [new("2026-03", PriceIn("IDH26"), 3000), new("2026-04", PriceIn("IDJ26"), 3001)]),
            _ => new ResumeTrading(null, product),
        };
    }
}
