using NUnit.Framework;
using QuickFix.Fields;
using Venue.Testing;

namespace Example;

internal sealed class OrderTests
{
    [Test]
    public async Task TheOtherSideFillsPartOfAnOrder()
    {
        await using var venue = await TestVenue.StartAsync("any_symbol = true");
        using var client = new TradingClient(venue.FixPort);
        await client.LogOnAsync();

        client.Buy("first", "AAPL", 100, 187.25m);
        var order = await venue.ReceivedAsync("35=D|Symbol=AAPL");
        await venue.SellAsync("AAPL", 40);

        Assert.That(order["ClOrdID"], Is.EqualTo("first"));
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.NEW, 0m)));
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.PARTIALLY_FILLED, 40m)));
    }

    [Test]
    public async Task ARuleFillsAnOrderSlowly()
    {
        await using var venue = await TestVenue.StartAsync("any_symbol = true", clock: DateTimeOffset.UtcNow);
        await venue.SetRulesAsync("""
            [[rule]]
            when = { Symbol = "AAPL" }
            steps = ["accept", "fill 40%", "wait 30s", "fill rest"]
            """);
        using var client = new TradingClient(venue.FixPort);
        await client.LogOnAsync();

        client.Buy("first", "AAPL", 100, 187.25m);
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.NEW, 0m)));
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.PARTIALLY_FILLED, 40m)));

        await venue.AdvanceClockAsync(TimeSpan.FromSeconds(30));
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.FILLED, 100m)));
    }

    [Test]
    public async Task TheClientAsksAgainForALostReport()
    {
        await using var venue = await TestVenue.StartAsync("any_symbol = true");
        using var client = new TradingClient(venue.FixPort);
        await client.LogOnAsync();
        await venue.SellAsync("AAPL", 100, 187.25m);
        await venue.CauseFaultAsync("ACME", SessionFault.Drop());

        client.Buy("first", "AAPL", 100, 187.25m);

        await venue.ReceivedAsync("35=2|BeginSeqNo=2");
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.NEW, 0m)));
        Assert.That(await client.NextReportAsync(), Is.EqualTo((OrdStatus.FILLED, 100m)));
    }
}
