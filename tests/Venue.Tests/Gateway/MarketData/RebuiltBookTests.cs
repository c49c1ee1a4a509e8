using Venue.Engine;
using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Messages;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketData;

internal sealed class RebuiltBookTests
{
    private static readonly Feed[] Feeds =
    [
        .. from depth in new[] { 1, 3, 0 }
           from byOrder in new[] { false, true }
           from fullRefresh in new[] { false, true }
           select new Feed(depth, byOrder, fullRefresh),
    ];

    [TestCase(FixVersion.Fix44, 1)]
    [TestCase(FixVersion.Fix42, 2)]
    public async Task A_book_rebuilt_from_any_kind_of_feed_equals_the_cores(FixVersion version, int seed)
    {
        using var venue = new TestVenue(config: "journal.durability = 'os'");
        var (trader, watcher, flow) = (venue.LogOn("TRADER"), venue.LogOn("WATCHER", version), new RandomFlow(seed));
        for (var step = 0; step < 100; step++)
            Send(trader, flow.Next());
        trader.Drain();

        var books = Array.ConvertAll(Feeds, _ => new RebuiltBook());
        foreach (var (id, feed) in Feeds.Index())
            watcher.Send("V", $"262={id}|263=1|{feed.Fields}|267=3|269=0|269=1|269=2|146=1|55=TEST");

        var trades = new List<string>();
        for (var step = 0; step <= 600; step++)
        {
            foreach (var message in watcher.Drain())
                books[int.Parse(message[262])].Apply(message);
            var expected = await venue.Host.Sequencer.QueryAsync(core =>
                Array.ConvertAll(Feeds, feed => feed.Of(core)));
            foreach (var (id, book) in books.Index())
            {
                Assert.That(Both(book.Lines), Is.EqualTo(expected[id]), $"Step {step}, {Feeds[id]}");
                Assert.That(Feeds[id].FullRefresh || book.Trades.SequenceEqual(trades), $"Step {step}, {Feeds[id]}");
            }

            Send(trader, flow.Next());
            trades.AddRange(
                trader.Drain().Where(report => report.Has("851=2")).Select(fill => $"{fill[32]} @ {fill[31]}"));
        }

        Assert.That(trades, Has.Count.GreaterThan(50));
    }

    private static string Both(Func<Side, IEnumerable<string>> lines) =>
        $"{string.Join(", ", lines(Side.Buy))} / {string.Join(", ", lines(Side.Sell))}";

    private static void Send(WireClient trader, Instruction order)
    {
        var id = $"11={order.Name}.{order.Changes}|55=TEST|54={order.Side.Code()}|60={WireClient.Now}";
        var earlier = $"41={order.Name}.{order.Changes - 1}";
        var terms = $"38={order.Lots}|40={order.Type.Code()}|59={order.TimeInForce.Code()}"
            + Field(44, order.Limit) + Field(99, order.Stop) + Field(111, order.MaxFloor > 0 ? order.MaxFloor : null)
            + Field(2362, order.SelfTradeId) + Field(2964, (int)order.SelfTradeRule + 1);
        _ = order.Kind switch
        {
            RequestKind.New => trader.Send("D", $"{id}|{terms}"),
            RequestKind.Replace => trader.Send("G", $"{id}|{earlier}|{terms}"),
            _ => trader.Send("F", $"{id}|{earlier}"),
        };

        static string Field(int tag, object? value) => value is null ? "" : $"|{tag}={value}";
    }

    private sealed record Feed(int Depth, bool ByOrder, bool FullRefresh)
    {
        public string Fields => $"264={Depth}|265={(FullRefresh ? 0 : 1)}|266={(ByOrder ? 'N' : 'Y')}";

        public string Of(Exchange core) => Both(side =>
        {
            var levels = new List<List<OrderCopy>>();
            foreach (var level in core.Markets.Book("TEST").Queue(side))
            {
                levels.Add([]);
                for (var slot = level.First; !slot.IsNone; slot = core.Orders[slot].Behind)
                    levels[^1].Add(OrderCopy.Of(core.Orders[slot]));
            }

            return levels.Take(Depth == 0 ? int.MaxValue : Depth).SelectMany(orders => ByOrder
                ? orders.Select(order => $"{order.Shown} @ {order.Price} #{order.Id}")
                : [$"{orders.Sum(order => order.Shown)} @ {orders[0].Price} x{orders.Count}"]);
        });
    }
}
