using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Outbound;

internal sealed class SlowReaderTests
{
    [TestCase("outbound_bytes = 1048576\nstall_seconds = 3600")]
    [TestCase("stall_seconds = 2")]
    public void A_client_that_stops_reading_is_dropped_and_recovers_by_resend_while_others_trade(string limits)
    {
        const int Lots = 200;
        using var venue = new TestVenue(config: $"[limits]\n{limits}\n[journal]\ndurability = \"os\"", onDisk: true);
        var (slow, brisk) = (venue.LogOn("SLOW"), venue.LogOn("BRISK"));
        slow.Sell(new string('s', 64), 1_000_000, "TEST", 50, $"1={new string('a', 64)}|111=1").Expect("34=2|150=0");

        var fills = 0;
        for (; (string)venue.Get("sessions/SLOW")["status"] == "logged-on"; fills += Lots)
        {
            // Beyond what any socket holds, only the stall's time has to pass.
            if (fills >= 40_000)
            {
                Assert.That(() => (string)venue.Get("sessions/SLOW")["status"], Is.EqualTo("away").After(60_000, 50));
                break;
            }

            Assert.That(brisk.Buy($"b{fills}", Lots, "TEST", 50).Drain()[^1].Has($"39=2|14={Lots}"));
        }

        // The usual limits again, so that a busy machine cannot make the client slow a second time.
        venue.Restart(settings => settings with { Gateway = new() });
        var resent = slow.Connect().LogOn().Send("2", "7=3|16=0").Drain().Where(message => message.Type == "8");
        Assert.That(resent.Select(fill => int.Parse(fill[14])), Is.EqualTo(Enumerable.Range(1, fills)).And.Not.Empty);
    }
}
