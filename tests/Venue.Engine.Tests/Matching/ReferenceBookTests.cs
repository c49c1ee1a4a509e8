using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Matching;

internal sealed class ReferenceBookTests
{
    [Test]
    public void The_core_agrees_with_the_reference_book_on_every_event([Range(1, 20)] int seed)
    {
        var (market, reference, flow) = (new TestMarket(), new ReferenceBook(), new RandomFlow(seed));
        var trades = 0;
        for (var step = 0; step < 2000; step++)
        {
            var instruction = flow.Next();
            Send(market, instruction);
            trades += market.Trades.Count;

            var expected = Story(reference.Apply(instruction), reference.Depth(Side.Buy), reference.Depth(Side.Sell));
            var actual = Story(Events(market), market.Bids, market.Offers);
            if (actual != expected)
                Assert.Fail($"Step {step}: {instruction}\n\nThe reference:\n{expected}\n\nThe core:\n{actual}");
        }

        Assert.That(trades, Is.GreaterThan(300), "The flow must trade, or agreement means little.");
    }

    private static string Story(List<string> events, List<string> bids, List<string> offers) =>
        $"{string.Join('\n', events)}\nbids {string.Join(", ", bids)}\noffers {string.Join(", ", offers)}";

    private static List<string> Events(TestMarket market) => market.Recorder.Rejection is not null
        ? market.Events
        : market.Recorder.Executions.ConvertAll(report => Line(report.Order, report.Execution));

    private static string Line(OrderCopy order, Execution execution) => ReferenceBook.Line(
        order.ClOrdId.Split('#')[0], execution.Kind, execution.LastQuantity.Count, execution.LastPrice.ToDecimal(),
        order.Quantity, order.Filled, order.Leaves, order.AveragePrice.ToDecimal());

    private static void Send(TestMarket market, Instruction order)
    {
        market.As(order.Trader, order.Firm);
        _ = (order.Kind, order.Side) switch
        {
            (RequestKind.Cancel, _) => market.Cancel(order.Name),
            (RequestKind.Replace, _) => market.Replace(order.Name, order.Lots, order.Limit, Terms),
            (_, Side.Buy) => market.Buy(order.Name, order.Lots, order.Limit, order.TimeInForce, Terms),
            _ => market.Sell(order.Name, order.Lots, order.Limit, order.TimeInForce, Terms),
        };

        OrderRequest Terms(OrderRequest request) => request with
        {
            Type = order.Type,
            StopPrice = order.Stop is { } stop ? Price.From(stop) : null,
            MaxFloor = order.MaxFloor,
            PostOnly = order.PostOnly,
            MinQuantity = order.MinQuantity,
            AllOrNone = order.AllOrNone,
            SelfTradeId = order.SelfTradeId,
            SelfTradeRule = order.SelfTradeRule,
        };
    }
}
