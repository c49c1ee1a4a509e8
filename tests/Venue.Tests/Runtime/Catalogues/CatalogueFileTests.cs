using System.Text.RegularExpressions;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;
using Venue.Runtime.Text;
using Venue.Tests.Docs;

namespace Venue.Tests.Runtime.Catalogues;

internal sealed class CatalogueFileTests
{
    [TestCase("[product.CT]\ntik = 1", "line 2: product.CT.tik: unknown key; did you mean tick?")]
    [TestCase("[product.CT]\n\ntick = 0", "line 3: product.CT.tick: give a number above zero")]
    [TestCase("[product.CT]\ntick = \"0.01\"", "line 2: product.CT.tick: give a number, without quotes")]
    [TestCase("[product.CT]\ntick =", "line 2: tick: this is not valid TOML")]
    [TestCase("[product.CT]\nmonths = \"HA\"", "line 2: product.CT.months: use month codes")]
    [TestCase("[product.CT]\nhours = \"21:00-25:00\"", "line 2: product.CT.hours: give times such as")]
    [TestCase(
        "[product.CT]\nzone = \"Chicago\"",
        "line 2: product.CT.zone: unknown time zone; did you mean America/Chicago?")]
    [TestCase(
        "[product.CT]\ncalendar = \"ice-soft\"", "line 2: product.CT.calendar: there is no calendar ice-soft; did")]
    [TestCase("[product.CT]\npre_open = \"12:00\"", "line 2: product.CT.pre_open: the pre-open must lie between")]
    [TestCase("[product.CT]\nname = \"C\"\nhours = \"21:00-14:00\"", "line 3: product.CT.hours: this does not fit an")]
    [TestCase(
        "[product.MMW]\nsunday_open = \"17:00\"", "line 2: product.MMW.sunday_open: this is before sunday_pre_open")]
    [TestCase("[product.MMW]\nauction = { match = \"09:00\" }", "line 2: product.MMW.auction: the times must rise")]
    [TestCase("[product.X]\ntick = 1", "line 1: product.X: add the missing key calendar")]
    [TestCase(
        "[product.X]\nlike = \"CTT\"", "line 2: product.X.like: there is no template or product CTT; did you mean CT?")]
    [TestCase("[product.X]\nlike = \"X\"", "line 2: product.X.like: these entries inherit from each other")]
    [TestCase("[product.\"[N/A]\"]\nlike = \"CT\"", "line 1: product.[N/A]: a product's symbol is")]
    [TestCase("[product.CTH26]\nlike = \"TEST\"", "line 1: product.CTH26: this is a contract of CT")]
    [TestCase("[product.DML20260114]\nlike = \"TEST\"", "line 1: product.DML20260114: this is a contract of DML")]
    [TestCase("[calendar.x]\nholidays = [\n{ on = \"Xmas\" }]", "line 3: calendar.x.holidays.on: write a day as")]
    public void A_mistake_names_the_file_the_line_and_the_field(string toml, string error) => Assert.That(
        () => TestMarket.CatalogueWith(toml),
        Throws.TypeOf<RefusedException>().With.Message.StartsWith($"test.toml, {error}"));

    [Test]
    public void The_manuals_simplest_product_trades_on_a_Saturday()
    {
        var market = new TestMarket("ABC", "2026-01-17T03:00-05:00", Example("The simplest product"));

        Assert.That(market.Sell("A", 1, at: 10.01m).Buy("B", 1).Trades, Is.EqualTo(["1 @ 10.01 B<A"]));
    }

    [Test]
    public void The_manuals_other_names_belong_to_their_products()
    {
        var catalogue = TestMarket.CatalogueWith(Example("Symbols and other names"));

        Assert.That(catalogue.Find("EUR/USD").Aliases, Is.EqualTo(["EURUSD"]));
        Assert.That(catalogue.Find("AAPL").SecurityIds.Select(id => id.Id), Is.EqualTo(["US0378331005", "037833100"]));
    }

    [Test]
    public void The_manuals_new_product_is_listed_and_trades()
    {
        var market = new TestMarket("WHTH26", catalogue: Example("A future with contract months"));

        Assert.That(market.Futures("WHT"), Is.EqualTo(["WHTH26", "WHTK26", "WHTN26", "WHTU26", "WHTZ26"]));
        Assert.That(market.Book.Front.Terms.Ends, Is.EqualTo(TimeText.Parse("2026-03-13T12:00-05:00")));
        Assert.That(market.Sell("A", 1, at: 600.25m).Buy("B", 1).Trades, Is.EqualTo(["1 @ 600.25 B<A"]));
        Assert.That(market.NextPhases(3, "America/Chicago"),
            Is.EqualTo(["Wed 13:20 closed", "Thu 08:00 pre-open", "Thu 08:30 open"]));
    }

    [Test]
    public void The_manuals_changed_values_leave_the_others_alone()
    {
        var catalogue = TestMarket.CatalogueWith(Example("Change a value"));

        Assert.That(catalogue.Find("CT").DailyLimit, Is.EqualTo(Price.From(4)));
        Assert.That(catalogue.Find("CT").Reasonability, Is.EqualTo(Price.From(2)));
        Assert.That(catalogue.Find("DML").Auction, Is.Null);
        Assert.That(catalogue.Find("MMM").Auction, Is.Not.Null);
        Assert.That(catalogue.Find("OJ"), Is.Null);
    }

    [TestCase("2026-11-27T09:00-05:00", "Fri 13:00 closed")]
    [TestCase("2026-12-23T15:00-05:00", "Sun 19:30 pre-open")]
    [TestCase("2026-01-16T15:00-05:00", "Sun 19:30 pre-open")]
    public void The_manuals_calendar_closes_early_closes_and_opens(string at, string next) =>
        Assert.That(new TestMarket("CTH27", at, Example("Calendars")).NextPhases(1), Is.EqualTo([next]));

    [Test]
    public void Serial_months_are_listed_beside_the_cycle() => Assert.That(
        new TestMarket(catalogue: "product.DX.serials = 2").Futures("DX"),
        Is.EqualTo(["DXF26", "DXG26", "DXH26", "DXM26", "DXU26", "DXZ26"]));

    /// <summary>The first TOML block under a heading of docs/reference/catalogue.md.</summary>
    private static string Example(string heading) => Regex.Match(
        Manual.Read("docs/reference/catalogue.md"), $@"## {heading}\s.*?```toml(.*?)```",
        RegexOptions.Singleline).Groups[1].Value;
}
