using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Venue.Testing;

namespace Venue.Tests.Testing;

internal sealed class TestVenueTests : PackagedVenueTest
{
    [Test]
    public async Task The_other_side_trades_with_an_order_that_was_awaited()
    {
        var venue = await StartAsync();
        var client = LogOn(venue).Buy("a", 10, "TEST", 50);

        await venue.ReceivedAsync("35=D|11=a");
        var sale = await venue.SellAsync("TEST", 4);

        Assert.That((sale.Filled, sale.Leaves, sale.AveragePrice), Is.EqualTo((4m, 0m, 50m)));
        client.ExpectOnly("150=0", "150=F|32=4|151=6");
    }

    [Test]
    public async Task The_other_side_lists_a_symbol_rests_in_it_and_cancels()
    {
        var venue = await StartAsync("any_symbol = true");
        var bid = await venue.BuyAsync("btc-usd", 0.5m, 97000.5m);
        var client = LogOn(venue);
        client.Sell("a", "0.2", "btc-usd", "97000").ExpectOnly("150=0", "150=F|31=97000.5|32=0.2");

        var ended = await venue.CancelAsync(bid);

        Assert.That((bid.Leaves, ended.Filled, ended.Leaves), Is.EqualTo((0.5m, 0.2m, 0m)));
        client.Sell("b", "0.2", "btc-usd", "97000").ExpectOnly("150=0");
    }

    [Test]
    public async Task A_test_sends_its_client_any_message()
    {
        var venue = await StartAsync();
        var client = LogOn(venue);

        await venue.SendAsync("ACME", "News Headline=Hello | 33=1 | Text=a line");

        client.ExpectOnly("35=B|148=Hello");
        Assert.ThrowsAsync<TestVenueException>(() => venue.SendAsync("ACME", "News Hedline=Hello"));
    }

    [Test]
    public async Task Moving_the_clock_does_what_falls_due()
    {
        var venue = await StartAsync();
        var client = LogOn(venue);
        client.Buy("a", 1, "TEST", 50, "59=6|126=20260114-16:10:00").ExpectOnly("150=0");

        await venue.AdvanceClockAsync(TimeSpan.FromMinutes(9));
        client.ExpectOnly();
        await venue.SetClockAsync(Morning.AddMinutes(10));

        client.ExpectOnly("11=a|150=C");
        Assert.That(venue.Now, Is.EqualTo(Morning.AddMinutes(10)));
    }

    [Test]
    public async Task Rules_script_the_clients_orders_but_not_the_other_sides()
    {
        var venue = await StartAsync();
        var client = LogOn(venue);

        await venue.SetRulesAsync("[[rule]]\nsteps = ['pending', 'wait 2s', 'reject']");
        await venue.SellAsync("TEST", 1, 50);
        client.Buy("a", 1, "TEST", 50).ExpectOnly("150=A");
        await venue.AdvanceClockAsync(TimeSpan.FromSeconds(2));
        client.ExpectOnly("11=a|150=8");

        await venue.SetRulesAsync("");
        client.Buy("b", 1, "TEST", 50).ExpectOnly("150=0", "150=F");
    }

    [Test]
    public async Task A_reset_brings_back_the_configured_rules_with_no_hits()
    {
        var venue = await StartAsync("[[rule]]\ntimes = 1\nsteps = ['reject']");
        using (var client = LogOn(venue))
            client.Buy("a", 1, "TEST", 50).ExpectOnly("150=8");
        await venue.SetRulesAsync("[[rule]]\nsteps = ['ignore']");

        await venue.ResetAsync();

        LogOn(venue).Buy("a", 1, "TEST", 50).Buy("b", 1, "TEST", 50).ExpectOnly("11=a|150=8", "11=b|150=0");
    }

    [Test]
    public async Task A_clock_that_starts_now_can_be_moved_too()
    {
        await using var venue = await TestVenue.StartAsync();
        var before = venue.Now;

        await venue.AdvanceClockAsync(TimeSpan.FromDays(2));

        Assert.That(venue.Now - before, Is.InRange(TimeSpan.FromDays(2), TimeSpan.FromDays(3)));
    }

    [Test]
    public async Task Faults_reach_the_client()
    {
        var venue = await StartAsync();
        var client = LogOn(venue);

        await venue.CauseFaultAsync("ACME", SessionFault.Gap(3));
        client.Buy("a", 1, "TEST", 50).Expect("34=5|150=0");
        await venue.CauseFaultAsync("ACME", SessionFault.Drop());
        client.Buy("b", 1, "TEST", 50).Buy("c", 1, "TEST", 50).Expect("34=7|11=c");
        await venue.CauseFaultAsync("ACME", SessionFault.Disconnect());

        Assert.That(client.Next(), Is.Null);
    }

    [Test]
    public async Task A_reset_leaves_nothing_but_the_ports_and_the_token()
    {
        var venue = await StartAsync();
        var before = (venue.FixPort, venue.HttpPort, venue.Token);
        using (var client = LogOn(venue))
            client.Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
        await venue.AdvanceClockAsync(TimeSpan.FromMinutes(1));

        await venue.ResetAsync();

        Assert.That((venue.FixPort, venue.HttpPort, venue.Token), Is.EqualTo(before));
        Assert.That(venue.Now, Is.EqualTo(Morning));
        Assert.That(venue.Received.Concat(venue.Sent), Is.Empty);
        LogOn(venue).Sell("a", 1, "TEST", 50).ExpectOnly("34=2|150=0");
    }

    [Test]
    public async Task The_http_api_takes_the_token()
    {
        var venue = await StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", venue.Token);

        var clock = await http.GetFromJsonAsync<JsonNode>($"http://127.0.0.1:{venue.HttpPort}/api/v1/clock");

        Assert.That((DateTimeOffset)clock["time"], Is.EqualTo(Morning));
    }

    [TestCase("\nany_simbol = true", "configuration.*2.*any_symbol")]
    [TestCase("catalogue = \"no-such-file.toml\"", "no-such-file.toml")]
    [TestCase("[cluster]\nservers = [\"nats://127.0.0.1:1\"]", "cluster must keep data")]
    public void A_bad_configuration_says_what_to_change(string configuration, string problem) => Assert.That(
        () => TestVenue.StartAsync(configuration), Throws.TypeOf<TestVenueException>().With.Message.Match(problem));

    [Test]
    public async Task A_refused_call_says_why_and_the_venue_goes_on()
    {
        var venue = await StartAsync();

        Refused(() => venue.BuyAsync("TSET", 1, 50), "TSET");
        Refused(() => venue.BuyAsync("TEST", -1, 50), "(?i)quantity|OrderQty");
        Refused(() => venue.BuyAsync("TEST", decimal.MaxValue, decimal.MaxValue), "(?i)price|quantity");
        Refused(() => venue.AdvanceClockAsync(TimeSpan.FromSeconds(-1)), "only moves forward");
        Refused(() => venue.AdvanceClockAsync(TimeSpan.MaxValue), "years");
        Refused(() => venue.SetRulesAsync("[[rule]]\nsteps = ['fil 5']"), "rules, line 2.*fill");
        Refused(() => venue.CauseFaultAsync("NOBODY", SessionFault.Gap()), "no session NOBODY");
        Assert.That(() => venue.BuyAsync(null, 1), Throws.ArgumentNullException);
        Assert.That(() => venue.CancelAsync(null), Throws.ArgumentNullException);
        Assert.That(() => venue.CauseFaultAsync("ACME", null), Throws.ArgumentNullException);
        Assert.That((await venue.BuyAsync("TEST", 1, 50)).Leaves, Is.EqualTo(1));

        await venue.DisposeAsync();
        Refused(() => venue.BuyAsync("TEST", 1, 50), "has stopped");
        Refused(venue.ResetAsync, "has stopped");
    }

    private static void Refused(Func<Task> call, string reason) =>
        Assert.That(async () => await call(), Throws.TypeOf<TestVenueException>().With.Message.Match(reason));
}
