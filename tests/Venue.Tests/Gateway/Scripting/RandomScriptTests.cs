using Venue.Engine;
using Venue.Engine.Tests.Support;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Scripting;

internal sealed class RandomScriptTests
{
    [Test]
    public void No_run_of_steps_leaves_an_order_in_an_impossible_state([Seeds(4)] int seed)
    {
        var (flow, venue) = (new MarketFlow(seed, hasRules: true), new SimulatedVenue(new SimulatedDisk()));
        var (scripts, scriptedFills) = (new ScriptFlow(new Random(seed)), 0);
        for (var i = 0; i < 1500; i++)
        {
            var step = i % 50 == 0 ? new FlowStep(default, 0, null, scripts.Rules(chance: 0.3m))
                : i % 4 == 0 ? new FlowStep(default, 0, null, scripts.StepsFor(venue.Exchange))
                : flow.Next(venue.Exchange);
            venue.Apply(step);
            venue.Core.Commit();
            Assert.That(Faults(venue.Exchange, ref scriptedFills), Is.Empty, $"Step {i}");
        }

        Assert.That(scriptedFills, Is.Positive);
    }

    private static List<string> Faults(Exchange exchange, ref int scriptedFills)
    {
        var (traded, faults, open) = (new long[exchange.Orders.States.Count], new List<string>(), 0);
        foreach (var trades in exchange.Markets.All.Select(market => market.Trades))
        {
            for (var i = 0; i < trades.Count; i++)
            {
                scriptedFills += trades[i].Kind == TradeKind.Scripted ? 1 : 0;
                foreach (var slot in new[] { trades[i].Buyer.Slot, trades[i].Seller.Slot }.Where(slot => !slot.IsNone))
                    traded[slot.Index] += trades[i].IsBusted ? 0 : trades[i].Quantity.Count;
            }
        }

        for (var slot = 0; slot < traded.Length; slot++)
        {
            var order = exchange.Orders[new OrderSlot(slot)];
            open += order.Id != 0 && order.IsLive ? 1 : 0;

            // The ledger lets go of earlier days' trades, so an order may have filled more than it still shows.
            var isPossible = order.Id == 0 || (order.Filled >= traded[slot] && order.Filled <= order.Quantity
                && order.IsLive == (order.Level is not null) && order.Status switch
                {
                    OrderStatus.New => order.Filled == 0 && order.Leaves > 0,
                    OrderStatus.PartiallyFilled => order.Filled > 0 && order.Leaves > 0,
                    OrderStatus.Filled => order.Filled == order.Quantity,
                    OrderStatus.Rejected => order is { Filled.Count: 0, Overlay: null },
                    _ => order.Overlay is null,
                });
            if (!isPossible)
                faults.Add(
                    $"Order {order.Id} is {order.ReportedStatus} ({order.Status}), with {order.Filled} of "
                        + $"{order.Quantity} filled");
        }

        if (exchange.Members.Traders.Sum(trader => trader.OpenOrders) != open)
            faults.Add("The traders' counts of open orders are wrong");
        return faults;
    }
}
