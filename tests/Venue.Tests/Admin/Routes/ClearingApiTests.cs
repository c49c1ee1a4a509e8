using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

/// <summary>
/// Each test starts with trade 1, 2 CTH26 at 80, and trade 2, 3 CTK26.TAS at +0.02, which has no price.
/// </summary>
internal sealed class ClearingApiTests
{
    private TestVenue _venue;

    [SetUp]
    public void Trade()
    {
        _venue = new TestVenue(onDisk: true);
        _venue.LogOn("B").Sell("1", 2, "CTH26", 80, "1=007").Sell("2", 3, "CTK26.TAS", 0.02m, "1=007").Drain();
        _venue.LogOn("A").Buy("1", 2, "CTH26", 80, "1==A1;=B1").Buy("2", 3, "CTK26.TAS", 0.02m, "1=x,\"y\"").Drain();
        _venue.At("2026-01-14T14:15:00-05:00");
    }

    [TearDown]
    public void Stop() => _venue.Dispose();

    [TestCase("", "1 2")]
    [TestCase("unpriced=true", "2")]
    [TestCase("symbol=CTH26", "1")]
    [TestCase("product=CT&firm=B", "1 2")]
    [TestCase("after=1", "2")]
    [TestCase("product=KC", "")]
    [TestCase("firm=C", "")]
    public void Trades_can_be_filtered(string query, string ids) =>
        Assert.That(string.Join(' ', Rows($"trades?{query}", "id")), Is.EqualTo(ids));

    [Test]
    public void A_long_day_is_listed_whole_and_in_order()
    {
        const int Trades = 2100;
        var trader = _venue.LogOn("C").Sell("all", Trades, "TEST", 1);
        for (var i = 1; i <= Trades; i++)
        {
            trader.Buy($"{i}", 1, "TEST", 1);
            if (i % 100 == 0)
                trader.Drain();
        }

        Assert.That(Csv("trades").Skip(1).Select(line => int.Parse(line.Split(',')[0])),
            Is.EqualTo(Enumerable.Range(1, Trades + 2)));
    }

    [Test]
    public void What_waits_for_the_operator_is_listed_with_the_reason_until_it_is_priced()
    {
        Assert.That(Rows("settlements", "symbol settlement settlementSource openInterest waitingFor"),
            Is.EqualTo(["CTH26 80 last-trade 2 ", "CTK26   3 the operator's settlement price"]));

        _venue.At("2026-01-15T09:00:00-05:00");
        _venue.Restart();
        Assert.That(Rows("trades", "id status waitingFor").Single(),
            Does.StartWith("2 unpriced the operator's settlement price of CTK26 for 2026-01-14"));

        _venue.Post("prices", new { symbol = "CTK26", kind = "settlement", price = 81, date = "2026-01-14" });
        Assert.That(Rows("trades?unpriced=true", "id"), Is.Empty);
        Assert.That(Rows("trades?earlier=true", "id status clearingPrice"), Is.EqualTo(["2 final 81.02"]));
    }

    [Test]
    public void Positions_show_margin_once_there_is_a_settlement()
    {
        _venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 80.5 });

        Assert.That(Rows("positions?firm=B", "account symbol quantity unmarginedQuantity"),
            Is.EqualTo(["007 CTH26 -2 0", "007 CTK26 -3 -3"]));
        Assert.That(_venue.Get("positions").AsArray().Select(row => (decimal?)row["variationMargin"]),
            Is.EqualTo(new decimal?[] { 500, null, -500, null }));
    }

    [Test]
    public void Csv_keeps_a_clients_text_as_text_and_numbers_as_numbers()
    {
        var positions = Csv("positions");

        Assert.That(positions[0], Does.StartWith("firm,account,symbol,quantity,"));
        Assert.That(positions[1], Does.StartWith("A,\"'=A1;=B1\",CTH26,2,"));
        Assert.That(positions[2], Does.StartWith("A,\"x,\"\"y\"\"\",CTK26,3,"));
        Assert.That(positions[3], Does.StartWith("B,'007,CTH26,-2,"));
        Assert.That(
            Csv("trades")[1], Does.StartWith("1,2026-01-14T11:00:00.000-05:00,2026-01-14,CTH26,on-screen,2,80,A,\"'="));
    }

    [Test]
    public void The_format_is_chosen_by_parameter_or_by_header()
    {
        _venue.Http.DefaultRequestHeaders.Accept.ParseAdd("text/csv");

        Assert.That(
            _venue.Http.GetStringAsync(_venue.Url("/api/v1/settlements")).Result, Does.StartWith("symbol,tradeDate,"));
        Assert.That(Rows("settlements?format=json", "symbol"), Is.EqualTo(["CTH26", "CTK26"]));
        using var refusal = _venue.Http.GetAsync(_venue.Url("/api/v1/settlements?format=xml")).Result;
        Assert.That(refusal.Content.ReadAsStringAsync().Result, Does.Contain("must be json or csv"));
    }

    [TestCase("CTH26", "close", 80, null, 400, "one of reference, settlement, marker, final")]
    [TestCase("CTH26", "settlement", 80.005, null, 400, "not a multiple of CTH26's tick, 0.01")]
    [TestCase("CTH26", "settlement", 0, null, 400, "above zero")]
    [TestCase("CTH26", "settlement", 80, "2026-01-13", 400, "leave the date out")]
    [TestCase("CTH26.TAS", "settlement", 80, null, 400, "use one such as CTH26")]
    [TestCase("DXH26", "marker", 100, null, 400, "DX has no Morning Marker")]
    [TestCase("CTH26", "final", 80, null, 409, "from its last trading day, 2026-03-09")]
    public void A_wrong_price_is_refused(
        string symbol, string kind, decimal price, string? date, int status, string advice)
    {
        var refusal = _venue.Refused("prices", new { symbol, kind, price, date });

        Assert.That(refusal.Status, Is.EqualTo(status));
        Assert.That(refusal.Detail, Does.Contain(advice));
    }

    [Test]
    public void A_wrong_bust_or_reprice_is_refused_and_changes_nothing()
    {
        _venue.Post("trades/1/bust", new { });

        Assert.That(_venue.Refused("trades/1/bust", new { }), Is.EqualTo((409, "Trade 1 has been busted already.")));
        Assert.That(_venue.Refused("trades/1/reprice", new { price = 81 }).Status, Is.EqualTo(409));
        Assert.That(_venue.Refused("trades/9/bust", new { }).Status, Is.EqualTo(404));
        Assert.That(_venue.Refused("trades/2/reprice", new { price = 81 }).Detail, Does.Contain("from -0.02 to 0.02"));
        Assert.That(Rows("trades", "price status"), Is.EqualTo(["80 busted", "0.02 unpriced"]));
    }

    [Test]
    public void Ctl_lists_prices_and_amends()
    {
        Assert.That(Ctl("trades --unpriced").Output,
            Does.Match("CTK26.TAS .* the operator's settlement").And.Not.Contain("CTH26"));
        Assert.That(Ctl("reprice 2 -0.01").Output, Does.Contain("price: -0.01"));
        Assert.That(Ctl("bust 1").Output, Does.Contain("status: busted"));
        _venue.At("2026-01-15T09:00:00-05:00");
        Assert.That(Ctl("price CTK26 settlement 81 --date 2026-01-14").ExitCode, Is.Zero);

        Assert.That(
            (decimal)JsonNode.Parse(Ctl("trades --earlier --json").Output)[0]["clearingPrice"], Is.EqualTo(80.99m));
        Assert.That(Ctl("positions --firm B --csv").Output, Does.Contain("B,'007,CTK26,-3,0,").And.Not.Contain("\nA,"));
        Assert.That(Ctl("settlements --product CT").Output, Does.Match("CTK26 +2026-01-15 +81 "));
    }

    [TestCase("bust last", "'last' is not a trade's id")]
    [TestCase("reprice 1 80,5", "The price '80,5' is not a number")]
    [TestCase("price CTH26 settlement 80 --date 14/1/26", "'14/1/26' is not a date")]
    public void Ctl_answers_bad_input_with_one_line(string command, string advice)
    {
        var (exitCode, output, errors) = Ctl(command);

        Assert.That((exitCode, output), Is.EqualTo((1, "")));
        Assert.That(errors.Trim(), Does.StartWith($"venue: {advice}").And.Not.Contain("\n"));
    }

    private List<string> Rows(string path, string fields) =>
    [
        .. from row in _venue.Get(path).AsArray()
           select string.Join(' ', fields.Split(' ').Select(field => row[field]?.ToString())),
    ];

    private string[] Csv(string path) =>
        _venue.Http.GetStringAsync(_venue.Url($"/api/v1/{path}?format=csv")).Result.TrimEnd().Split("\r\n");

    private (int ExitCode, string Output, string Errors) Ctl(string command) =>
        CommandLine.Ctl(_venue.Host.HttpPort, command.Split(' '));
}
