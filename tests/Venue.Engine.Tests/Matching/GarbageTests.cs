using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

internal sealed class GarbageTests
{
    [Test]
    public void The_core_allocates_nothing_for_an_order_once_it_has_seen_a_day_as_busy()
    {
        var counter = new TradeCounter();
        var exchange = new Exchange(counter);
        exchange.AdvanceTo(Instant.FromUtc(2026, 1, 14, 12, 0));
        exchange.Configure(TestMarket.CatalogueWith(""), alwaysOpen: false);
        var trader = exchange.Members.Admit("ACME", "ACME");
        var day = Enumerable.Range(0, 2000).SelectMany(Round).ToArray();

        long allocated = 0;
        for (var days = 0; days < 3; days++)
        {
            exchange.AdvanceTo(exchange.Now + Duration.FromDays(1));
            counter.Prints = 0;
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var request in day)
                exchange.Submit(trader, request);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That((counter.Prints, counter.Rejects, allocated), Is.EqualTo((2000 * 4, 0, 0L)));
    }

    /// <summary>Orders of each kind that make four trades, and leave one more bid resting.</summary>
    private static OrderRequest[] Round(int round)
    {
        var (price, deep) = (Price.From(100 + (round % 7)), Price.From(1 + (round % 500 * 0.01m)));
        return
        [
            Order("deep", Side.Buy, 1) with { Price = deep },
            Order("iceberg", Side.Sell, 9) with { MaxFloor = 2 },
            Order("less", Side.Sell, 8) with { Kind = RequestKind.Replace, OrigClOrdId = $"iceberg{round}" },
            Order("stop", Side.Buy, 1) with { Type = OrderType.Stop, StopPrice = price },
            Order("ioc", Side.Buy, 1) with { TimeInForce = TimeInForce.ImmediateOrCancel },
            Order("fok", Side.Buy, 2) with { TimeInForce = TimeInForce.FillOrKill, SelfTradeId = "desk" },
            Order("market", Side.Buy, 1) with { Type = OrderType.Market },
            Order("cancel", Side.Sell, 8) with { Kind = RequestKind.Cancel, OrigClOrdId = $"less{round}" },
        ];

        OrderRequest Order(string name, Side side, int lots) =>
            new() { ClOrdId = $"{name}{round}", Symbol = "TEST", Side = side, Quantity = lots, Price = price };
    }

    /// <summary>Implements the interface afresh, so that the recorder's strings are never made.</summary>
    private sealed class TradeCounter : EventRecorder, IScriptListener
    {
        public int Prints { get; set; }

        public int Rejects => Events.Count;

        void IOrderListener.OnExecution(in Order order, in Execution execution)
        {
        }

        void IBookListener.OnTrade(Book book, in TradePrint trade) => Prints++;
    }
}
