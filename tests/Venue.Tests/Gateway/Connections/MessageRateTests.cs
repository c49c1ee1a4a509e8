using Venue.Gateway.Connections;

namespace Venue.Tests.Gateway.Connections;

internal sealed class MessageRateTests
{
    [TestCase(0, 0, 100)]
    [TestCase(50, 0, 100)]
    [TestCase(3000, 0, 400)]
    [TestCase(3000, 2000, 100)]
    public void What_piled_up_while_the_venue_stalled_is_not_held_against_the_client(int stall, int later, int admitted)
    {
        var rate = new MessageRate(mostPerSecond: 100);

        rate.Excuse(from: 10_000, to: 10_000 + stall);

        Assert.That(Enumerable.Range(0, 1000).Count(_ => rate.Admits(10_000 + stall + later)), Is.EqualTo(admitted));
    }
}
