using Venue.Tests.Support;

namespace Venue.Tests.Gateway.MarketStatus;

internal sealed class NamedProductTests
{
    [Test]
    public void In_the_simulator_only_those_who_named_a_product_get_its_indicative_prices()
    {
        using var venue = new TestVenue(
            with: settings => settings with { Gateway = settings.Gateway with { IndicatesOnlyNamedProducts = true } });
        venue.At("2026-01-15T09:56:00-05:00");
        var rejected = venue.LogOn("REJECTED").Buy("1", 1, "MMWM26", 500);
        rejected.Drain();
        venue.At("10:00");
        var trader = venue.LogOn("TRADER").Buy("1", 1, "MMWH26", 500).Sell("2", 1, "MMWH26", 500);
        var watcher = venue.LogOn("WATCHER").Send("V", "262=m|263=0|264=1|267=1|269=0|146=1|55=MMWU26");
        var stranger = venue.LogOn("STRANGER").Buy("1", 1, "CTH26", 80);
        WireClient[] clients = [rejected, trader, watcher, stranger];
        Array.ForEach(clients, client => client.Drain());

        venue.At("+15s");

        Assert.That(
            clients.Select(client => client.Drain().Count(message => message.Type == "f")), Is.EqualTo([1, 1, 1, 0]));
    }
}
