using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Runtime.Catalogues;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Catalogues;

internal sealed class CatalogueChangeTests
{
    [TestCase("CTH26", "enabled = false", "would no longer be listed")]
    [TestCase("CTZ27", "listed = 5", "would no longer be listed")]
    [TestCase("CTH26", "tick = 0.05", "off the new tick of 0.05")]
    [TestCase("CTH26-CTK26", "spreads = \"buy-back\"", "meaning would change")]
    public void A_change_that_would_strand_an_order_is_refused_until_it_is_cancelled(
        string symbol, string key, string why)
    {
        var market = new TestMarket(symbol).Buy("A", 1, at: 80.01m);
        var before = market.Exchange.Markets.Catalogue;
        var change = Change($"product.CT.{key}");

        Assert.That(() => market.Do(change), Throws.TypeOf<RefusedException>().With.Message.Match($"{symbol} .*{why}"));
        Assert.That(market.Exchange.Markets.Catalogue, Is.SameAs(before));
        Assert.That(market.Cancel("A").Do(change).Exchange.Markets.Catalogue.Sources, Is.EqualTo(change.Sources));
    }

    [TestCase("enabled = false", "would no longer be listed")]
    [TestCase("multiplier = 5", "value would change")]
    public void A_change_that_would_strand_a_position_is_refused(string key, string why)
    {
        var market = new TestMarket("CTH26").Buy("A", 1, at: 80).As("OTHER").Sell("B", 1, at: 80);

        Assert.That(() => market.Do(Change($"product.CT.{key}")),
            Throws.TypeOf<RefusedException>().With.Message.Match($"CTH26 has positions .*{why}"));
    }

    [Test]
    public void An_old_journal_replays_under_the_rules_of_its_day()
    {
        using var venue = new TestVenue(onDisk: true);
        var trader = venue.LogOn("ACME");
        trader.Buy("a", 3, "CTH26", "80.01").Sell("b", 3, "CTH26", "80.01").Buy("c", 1, "CTH26", 79).Drain();

        venue.Restart(With(venue, "product.CT.tick = 0.05"));
        venue.Restart();

        var book = venue.Get("books/CTH26");
        Assert.That(
            ((decimal)book["statistics"]["last"], (decimal)book["bids"][0]["price"]), Is.EqualTo((80.01m, 79m)));
        venue.LogOn("OTHER").Buy("d", 1, "CTH26", "80.01").ExpectOnly("150=8");
    }

    [Test]
    public void A_start_with_a_stranding_change_is_refused_and_harms_nothing()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.LogOn("ACME").Buy("a", 1, "CTH26", 80).Drain();

        Assert.That(() => venue.Restart(With(venue, "product.CT.enabled = false")),
            Throws.TypeOf<RefusedException>().With.Message.Contains("CTH26 has resting orders"));

        venue.Restart(With(venue, ""));
        Assert.That(venue.Get("books/CTH26")["bids"].AsArray(), Has.Count.EqualTo(1));
    }

    [Test]
    public void A_reload_lists_a_new_product_at_once_and_a_bad_file_changes_nothing()
    {
        using var venue = new TestVenue(onDisk: true);
        venue.Restart(With(venue, ""));

        venue.Folder.Write("mine.toml", "product.NEW.like = \"DX\"");
        venue.Post("catalogue", new { });
        venue.Folder.Write("mine.toml", "product.NEW.lik = \"DX\"");

        Assert.That(venue.Refused("catalogue", new { }).Detail, Does.StartWith("mine.toml, line 1: product.NEW.lik:"));
        venue.LogOn("ACME").Buy("a", 1, "NEWH26", 100).ExpectOnly("150=0");
    }

    [Test]
    public void An_early_close_that_has_already_passed_closes_the_book_at_once()
    {
        var market = new TestMarket("CTH26").Buy("A", 1, at: 80)
            .Do(Change("calendar.ice-softs.early_closes = [{ on = 2026-01-14, at = \"10:45\" }]"));

        Assert.That(market.Events, Is.EqualTo(["A expired"]));
        Assert.That(market.Notices(), Is.EqualTo(["closed"]));
    }

    private static ChangeCatalogue Change(string toml) =>
        new([CatalogueReader.Embedded, new("new.toml", toml)], AlwaysOpen: false);

    private static Func<VenueSettings, VenueSettings> With(TestVenue venue, string toml) =>
        settings => settings with { CatalogueFiles = [venue.Folder.Write("mine.toml", toml)] };
}
