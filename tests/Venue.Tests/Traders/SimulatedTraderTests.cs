using System.Text.RegularExpressions;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Traders;

internal sealed class SimulatedTraderTests
{
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["outright"] = @"^(MMW|USS|CT|SB)\w\d\d$",
        ["spread"] = @"^\w+-\w+$",
        ["TAS"] = @"\.TAS$",
        ["TAMM"] = @"\.TAMM$",
        ["total return"] = @"^TMWO\w\d\d$",
    };

    [Test]
    public void They_trade_in_every_kind_of_book()
    {
        using var venue = new TestVenue(at: "2026-01-14T09:52:00-05:00", with: settings =>
            settings with { LocalClients = () => new SimulatedMarket(1) });

        Assert.That(() => KindsTraded(venue), Is.EquivalentTo(Kinds.Keys).After(120_000, 100));
    }

    [Test]
    public void They_join_a_venue_with_listed_sessions_and_fill_its_client_on_a_Saturday()
    {
        using var venue = new TestVenue(
            "2026-01-17T11:00:00-05:00", "[[session]]\ncomp_id = 'ACME'",
            settings => settings with { LocalClients = () => new SimulatedMarket(1) });

        var client = venue.LogOn("ACME").Buy("a", 1, "TEST", 100.25);

        client.Expect("150=0");
        client.Expect("150=F|39=2");
    }

    [Test]
    public void They_quote_a_users_own_product_around_its_start_price_in_its_own_steps()
    {
        using var folder = new ScratchFolder();
        var catalogue = Path.Combine(folder.Path, "own.toml");
        File.WriteAllText(
            catalogue, "[product.GOLD]\ntick = 0.25\nquantity_step = 0.3\nalways_open = true\nstart_price = 2400");
        using var venue = new TestVenue(
            "2026-01-17T11:00:00-05:00",
            with: settings =>
                settings with { CatalogueFiles = [catalogue], LocalClients = () => new SimulatedMarket(1) });

        Assert.That(
            () => venue.Get("trades?product=GOLD").AsArray().Select(trade => (decimal)trade["price"]).FirstOrDefault(),
            Is.InRange(2390m, 2410m).After(120_000, 100));
    }

    private static List<string> KindsTraded(TestVenue venue)
    {
        var symbols = venue.Get("trades").AsArray().Select(trade => (string)trade["symbol"]).ToHashSet();
        return
        [
            .. Kinds.Where(kind => symbols.Any(symbol => Regex.IsMatch(symbol, kind.Value))).Select(kind => kind.Key)
        ];
    }
}
