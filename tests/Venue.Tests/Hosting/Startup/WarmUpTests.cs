using Venue.Hosting.Startup;
using Venue.Tests.Support;

namespace Venue.Tests.Hosting.Startup;

internal sealed class WarmUpTests
{
    [Test]
    public async Task Each_round_of_a_warm_up_trades([Values] bool isLowLatency)
    {
        var rounds = 0;

        Assert.That(await WarmUp.RunAsync(isLowLatency, goesOn: () => ++rounds <= 3), Is.EqualTo(300));
    }

    [Test]
    public void A_warm_up_leaves_nothing_in_the_real_venue()
    {
        using var venue = new TestVenue(with: settings => settings with { LaunchedAt = Environment.TickCount64 });

        venue.LogOn("WARM-UP").Buy("1", 1, "TEST", 100).ExpectOnly("34=2|150=0|37=1|17=1");
    }
}
