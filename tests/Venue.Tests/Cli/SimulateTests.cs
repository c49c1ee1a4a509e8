using Venue.Tests.Support;

namespace Venue.Tests.Cli;

internal sealed class SimulateTests
{
    [Test]
    public void A_first_order_in_any_symbol_fills_at_its_price_and_nothing_is_left_behind()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        venue.WaitFor("data in memory");

        foreach (var (side, quantity, symbol, price) in new[]
        {
            ("buy", "100", "AAPL", "187.25"), ("sell", "5000000000", "EUR/USD", "1.08125"), ("buy", "0.00012345", "SB", "97000.5"),
        })
        {
            var order = VenueProcess.Run("order", side, quantity, symbol, price, "--port", $"{venue.FixPort}");
            Assert.That(order.Output, Does.Contain($" {symbol} at {price}; {quantity} of {quantity} filled"), order.Errors);
        }

        venue.WaitFor("in  NewOrderSingle ClOrdID=.* Side=Sell OrderQty=5000000000 Symbol=EUR/USD Price=1.08125");
        venue.Terminate();
        var (exitCode, output, _) = venue.WaitForExit();
        Assert.That((exitCode, Directory.Exists("venue-data")), Is.EqualTo((0, false)));
        Assert.That(output, Does.Not.Match("SIM-MAKER1: (in |out)"));
    }

    [Test]
    public void The_traders_quote_anew_after_a_reset()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var token = venue.WaitFor(@"VENUE_ADMIN_TOKEN=(\w+) venue ctl").Groups[1].Value;
        TradeAt("187.25");

        using var reset = new VenueProcess(["ctl", "reset", "--url", $"http://127.0.0.1:{venue.HttpPort}"], ("VENUE_ADMIN_TOKEN", token));

        Assert.That(reset.WaitForExit().ExitCode, Is.Zero);
        TradeAt("20.5");

        void TradeAt(string price)
        {
            using var client = venue.Connect("ACME").LogOn();
            client.Buy("a", 7, "AAPL", price).Expect("34=2|150=0");
            client.Expect($"150=F|39=2|31={price}");
        }
    }

    [Test]
    public void A_first_market_order_finds_quotes_and_the_first_price_moves_them()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Buy("a", 7, "VOD LN").Expect("11=a|150=0");
        client.Expect("11=a|150=F|39=2");
        client.Sell("b", 7, "VOD LN", 0.712).Expect("11=b|150=0");
        client.Expect("11=b|150=F|39=2|31=0.712");
    }
}
