using System.Net;
using Venue.Tests.Support;

namespace Venue.Tests.Gateway.Requests;

/// <summary>Symbols of any form: listed on demand, imported, or known by other names.</summary>
internal sealed class InstrumentNameTests
{
    private const string List = """
        symbol,tick,quantity_step,aliases,isin,cusip
        EUR/USD,0.00001,0.01,EURUSD|eu,,
        aapl,0.01,,,US0378331005,037833100
        CTH26-CTK26,1,,,,
        """;

    private const string Bids = "263=0|264=0|267=1|269=0|146=1";

    [TestCase(false)]
    [TestCase(true)]
    public void Symbols_listed_on_demand_outlast_a_reload_and_a_restart(bool snapshot)
    {
        using var venue = new TestVenue(config: "any_symbol = true", onDisk: true);
        var acme = venue.LogOn("ACME");
        acme.Buy("A", 0.5m, "btc-usd", 97000.5m, "59=1").ExpectOnly("11=A|150=0|55=btc-usd");
        acme.Send("V", $"262=M|{Bids}|55=VOD LN").ExpectOnly("35=W|55=VOD LN");
        venue.Post("catalogue", new { });
        if (snapshot)
            venue.Post("snapshots", new { });

        venue.Restart();

        Assert.That(Symbols(venue, "products").TakeLast(2), Is.EqualTo(["btc-usd", "VOD LN"]));
        acme.Connect()
            .LogOn()
            .Sell("B", 0.5m, "btc-usd", 1)
            .ExpectOnly("11=B|150=0", "11=B|39=2", "11=A|39=2|31=97000.5");
    }

    [Test]
    public void A_refused_request_lists_nothing_and_the_limit_is_named()
    {
        using var venue = new TestVenue(config: "any_symbol = true\n[limits]\nany_symbols = 1");
        var (acme, before) = (venue.LogOn("ACME"), Symbols(venue, "products"));
        acme.Buy("A", 0, "ONE", 1).ExpectOnly("11=A|150=8");
        acme.Send("V", "262=M|263=0|264=0|267=1|269=0|146=2|55=ONE|55=TWO").ExpectOnly("35=Y");
        acme.Buy("B", 1, "TWO", 1).ExpectOnly("11=B|150=0");

        Assert.That(acme.Buy("C", 1, "ONE", 1).Expect("11=C|150=8")[58], Does.Contain("any_symbols"));
        Assert.That(Symbols(venue, "products").Except(before), Is.EqualTo(["TWO"]));
    }

    [Test]
    public void Months_have_a_book_each_and_a_security_id_is_name_enough()
    {
        using var venue = new TestVenue(config: "any_symbol = true");
        var acme = venue.LogOn("ACME");
        acme.Buy("plain", 1, "ES", 10).Buy("march", 1, "ES", 10, "200=202603").Sell("june", 1, "ES", 10, "200=202606")
            .ExpectOnly("11=plain|150=0", "11=march|150=0|55=ES", "11=june|150=0|55=ES");
        acme.Send("F", $"11=gone|41=june|55=ES|54=2|60={WireClient.Now}").ExpectOnly("11=gone|150=4|55=ES");
        acme.Send("V", $"262=M|{Bids}|55=ES|200=202603").ExpectOnly("35=W|55=ES|200=202603|270=10");
        acme.Buy("one", 1, "[N/A]", 5, "48=DE0007164600|22=4").Sell("other", 1, "[N/A]", 5, "48=DE0007164600|22=4")
            .ExpectOnly("11=one|150=0", "11=other|150=0", "11=other|39=2", "11=one|39=2|48=DE0007164600");
    }

    [Test]
    public void An_imported_instrument_answers_to_each_of_its_names_after_a_restart()
    {
        using var venue = new TestVenue(onDisk: true);
        Assert.That(Import(venue, "instruments", List).StatusCode, Is.EqualTo(HttpStatusCode.OK));
        var acme = venue.LogOn("ACME");
        acme.Buy("A", 0.25m, "EURUSD", 1.5m).ExpectOnly("11=A|150=0|55=EURUSD");
        venue.Post("catalogue", new { });
        venue.Post("snapshots", new { });

        venue.Restart();

        acme.Connect().LogOn().Send("V", $"262=M|{Bids}|55=eu").ExpectOnly("35=W|55=eu|271=0.25");
        acme.Sell("B", 0.25m, "EUR/USD", 1.5m).ExpectOnly("11=B|150=0", "11=B|39=2|55=EUR/USD", "11=A|39=2|55=EURUSD");
        acme.Buy("C", 1, "[N/A]", 187, "48=037833100|22=1").ExpectOnly("11=C|150=0|55=aapl|48=037833100");
        acme.Buy("D", 1, "aapl", 187, "48=US5949181045|22=4").ExpectOnly("11=D|150=8");
        acme.Send("c", "320=S|321=1|55=aapl").ExpectOnly("35=d|48=US0378331005|22=4|455=037833100|456=1");
        Assert.That((string)venue.Get("instruments/CTH26-CTK26")["kind"], Is.EqualTo("future"));
        Assert.That(
            Import(venue, "prices", "symbol,price\nAAPL,187\nctk26,78").StatusCode, Is.EqualTo(HttpStatusCode.OK));
        Assert.That((decimal)venue.Get("instruments/aapl")["priorSettlement"], Is.EqualTo(187));
    }

    [TestCase("NEW,1,\nNEW,2,", "Line 3: NEW is on line 2 too")]
    [TestCase("NEW,1,\nTEST,1,", "Line 3: TEST is in the catalogue")]
    [TestCase("NEW,1,\nOTHER,1,NEW", "NEW already names NEW")]
    [TestCase("NEW,1,\nCTH40,1,", "CTH40 is a contract of CT")]
    [TestCase("NEW,1,\nOTHER,0,", "Line 3: The tick must be above 0")]
    [TestCase("NEW,1,\nTotal,1,", "Line 3: This looks like a row of totals")]
    public async Task A_bad_row_refuses_the_whole_list(string rows, string error)
    {
        using var venue = new TestVenue();

        Assert.That(
            await Import(venue, "instruments", $"symbol,tick,aliases\n{rows}").Content.ReadAsStringAsync(),
            Does.Contain(error));
        Assert.That(Symbols(venue, "products"), Does.Not.Contain("NEW"));
    }

    [Test]
    public void Any_symbol_works_in_a_route()
    {
        using var venue = new TestVenue(config: "any_symbol = true");
        var acme = venue.LogOn("ACME");
        foreach (var symbol in (string[])["A/B", "A%2FB", "a b+c", "<b>?#&", "X/history", "../clock", "50%"])
        {
            acme.Buy(symbol, 1, symbol, 1).Expect("150=0");
            var escaped = Uri.EscapeDataString(symbol);
            foreach (var path in (string[])[$"books/{escaped}", $"books/{escaped}/auction", $"instruments/{escaped}"])
                Assert.That((string)venue.Get(path)["symbol"], Is.EqualTo(symbol));
            Assert.That((string)venue.Get($"timelines/{escaped}")["product"], Is.EqualTo(symbol));
        }
    }

    [Test]
    public void A_long_list_comes_whole_or_by_search_and_page_and_its_days_roll()
    {
        using var venue = new TestVenue();
        var before = Symbols(venue, "products").Count;
        Import(
            venue, "instruments",
            $"symbol,tick\n{string.Concat(Enumerable.Range(0, 600).Reverse().Select(i => $"X_{i},1\n"))}");
        var acme = venue.LogOn("ACME");
        acme.Buy("A", 1, "X_7", 1).Expect("150=0");

        Assert.That(Symbols(venue, "products"), Has.Count.EqualTo(before + 600));
        Assert.That(Symbols(venue, $"instruments?offset={before + 1}&limit=2"), Is.EqualTo(["X_598", "X_597"]));
        Assert.That(Symbols(venue, "quotes?search=x_5&limit=2"), Is.EqualTo(["X_5", "X_599"]));
        venue.At("2026-01-15T00:00:01Z");
        acme.Expect("11=A|150=C");
    }

    private static List<string> Symbols(TestVenue venue, string path) =>
        [.. venue.Get(path).AsArray().Select(row => (string)row["symbol"])];

    private static HttpResponseMessage Import(TestVenue venue, string kind, string csv) =>
        venue.Http.PostAsync(venue.Url($"/api/v1/imports/{kind}"), new StringContent(csv)).Result;
}
