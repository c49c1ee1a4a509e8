using QuickFix.Fields;
using QuickFix.FIX44;
using Venue.Tests.Support;
using Price = QuickFix.Fields.Price;
using Side = QuickFix.Fields.Side;

namespace Venue.Tests.Gateway.OrderEntry;

internal sealed class StockInitiatorTests
{
    private static TransactTime Now => new(DateTime.UtcNow);

    [Test]
    public void A_stock_engine_enters_fills_replaces_and_cancels_an_order()
    {
        using var venue = new TestVenue();
        using var client = new StockInitiator(venue, "STOCK1");

        client.Send(Offer("a", 9, 100.25m));
        Assert.That(State(client), Is.EqualTo(("a", ExecType.NEW, 0m, 9m, 0m)));

        venue.LogOn("BUYER").Buy("b", 4, "TEST", 101).Drain();
        Assert.That(State(client), Is.EqualTo(("a", ExecType.TRADE, 4m, 5m, 100.25m)));

        client.Send(new OrderCancelReplaceRequest(
            new("a"), new("a2"), new("TEST"), new(Side.SELL), Now, new(OrdType.LIMIT))
        {
            OrderQty = new(6),
            Price = new(102),
        });
        Assert.That(State(client), Is.EqualTo(("a2", ExecType.REPLACED, 4m, 2m, 100.25m)));

        client.Send(new OrderCancelRequest(new("a2"), new("a3"), new("TEST"), new(Side.SELL), Now));
        Assert.That(State(client), Is.EqualTo(("a3", ExecType.CANCELED, 4m, 0m, 100.25m)));

        client.Send(new OrderCancelRequest(new("a3"), new("a4"), new("TEST"), new(Side.SELL), Now));
        Assert.That(client.Next<OrderCancelReject>().CxlRejReason.Value, Is.EqualTo(CxlRejReason.TOO_LATE_TO_CANCEL));
    }

    [Test]
    public void A_stock_engine_reads_a_snapshot_and_an_increment()
    {
        using var venue = new TestVenue();
        using var client = new StockInitiator(venue, "STOCK2");
        var trader = venue.LogOn("TRADER");
        trader.Sell("a", 9, "TEST", 50).Drain();
        var request = new MarketDataRequest(new("m"), new(SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES), new(0));
        request.AddGroup(new MarketDataRequest.NoMDEntryTypesGroup { MDEntryType = new(MDEntryType.OFFER) });
        request.AddGroup(new MarketDataRequest.NoMDEntryTypesGroup { MDEntryType = new(MDEntryType.TRADE) });
        request.AddGroup(new MarketDataRequest.NoRelatedSymGroup { Symbol = new("TEST") });

        client.Send(request);
        Assert.That(Sizes(client.Next<MarketDataSnapshotFullRefresh>()), Is.EqualTo([9m]));

        trader.Buy("b", 4, "TEST", 50);
        Assert.That(Sizes(client.Next<MarketDataIncrementalRefresh>()), Is.EqualTo([4m, 5m]));
    }

    [Test]
    public void A_stock_engine_that_was_away_recovers_its_fill_by_itself()
    {
        using var venue = new TestVenue();
        using var client = new StockInitiator(venue, "STOCK3");
        client.Send(Offer("a", 9, 50));
        client.Next<ExecutionReport>();
        client.LogOut();

        venue.LogOn("BUYER").Buy("b", 4, "TEST", 50).Drain();
        client.LogOn();

        var fill = client.Next<ExecutionReport>();
        Assert.That((fill.LastQty.Value, fill.Header.GetBoolean(Tags.PossDupFlag)), Is.EqualTo((4m, true)));
    }

    private static NewOrderSingle Offer(string id, int lots, decimal price) =>
        new(new(id), new("TEST"), new(Side.SELL), Now, new(OrdType.LIMIT))
        {
            OrderQty = new(lots),
            Price = new Price(price)
        };

    private static (string, char, decimal, decimal, decimal) State(StockInitiator client)
    {
        var report = client.Next<ExecutionReport>();
        return (
            report.ClOrdID.Value, report.ExecType.Value, report.CumQty.Value, report.LeavesQty.Value,
            report.AvgPx.Value);
    }

    private static IEnumerable<decimal> Sizes(Message message) =>
        Enumerable.Range(1, message.GroupCount(Tags.NoMDEntries))
            .Select(number => message.GetGroup(number, Tags.NoMDEntries).GetDecimal(Tags.MDEntrySize));
}
