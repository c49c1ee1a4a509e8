using Venue.Engine.Commands;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Support;

/// <summary>Scripted orders that the test answers by hand.</summary>
internal static class Scripts
{
    public static TestMarket BuyScripted(this TestMarket market, string name, long lots, decimal at) => market
        .Do(new SetAnswerRules([new Rule(RequestKind.New, [], [new(StepKind.Accept, "accept")])]))
        .Buy(name, lots, at, TimeInForce.GoodTillCancel, request => request with { Sent = new AsSent(default) });

    /// <summary>Plays a step on the latest scripted order, and gives its reports, or else why it was skipped.</summary>
    public static string Play(this TestMarket market, StepKind kind, decimal? lots = null, decimal? at = null)
    {
        var (id, script) = market.Exchange.Scripts.ByOrderId.MaxBy(entry => entry.Key);
        market.Do(new GiveSteps(id, [new Step(kind, "") { Quantity = lots, Price = at }]));
        return script.Skipped is [var why] ? why.Split("since ")[1] : string.Join(", ", market.Events);
    }
}
