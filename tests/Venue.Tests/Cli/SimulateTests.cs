using Venue.Cli.Commands;
using Venue.Hosting.Configuration;
using Venue.Runtime.Catalogues;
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
            ("buy", "100", "AAPL", "187.25"), ("sell", "5000000000", "EUR/USD", "1.08125"),
            ("buy", "0.00012345", "SB", "97000.5"),
        })
        {
            var order = VenueProcess.Run("order", side, quantity, symbol, price, "--port", $"{venue.FixPort}");
            Assert.That(
                order.Output, Does.Contain($" {symbol} at {price}; {quantity} of {quantity} filled"), order.Errors);
        }

        venue.WaitFor("in  NewOrderSingle ClOrdID=.* Side=Sell OrderQty=5000000000 Symbol=EUR/USD Price=1.08125");
        venue.Terminate();
        var (exitCode, output, _) = venue.WaitForExit();
        Assert.That((exitCode, Directory.Exists("venue-data")), Is.EqualTo((0, false)));
        Assert.That(output, Does.Not.Match("SIM-MAKER1: (in |out)"));
    }

    [Test]
    public void With_tls_the_banners_commands_work_and_the_traders_fill_an_order_on_either_port()
    {
        using var venue = new VenueProcess(["simulate", "--tls", "--fix-port", "0,0", "--http-port", "0"]);
        var order = venue.WaitFor(@"venue (order .*) --port \d+ --tls-ca ""?([^""\n]+)").Groups;
        var second = venue.WaitFor(@"may also use port (\d+)").Groups[1].Value;
        var ctl = venue.WaitFor(@"VENUE_ADMIN_TOKEN='?(\w+)(?:';)? venue (ctl .*)").Groups;

        var bought = VenueProcess.Run([.. order[1].Value.Split(' '), "--port", second, "--tls-ca", order[2].Value]);
        using var sessions = new VenueProcess(ctl[2].Value.Split(' '), ("VENUE_ADMIN_TOKEN", ctl[1].Value));

        Assert.That(bought.Output, Does.Contain("100 of 100 filled"), bought.Errors);
        Assert.That(sessions.WaitForExit().Output, Does.Contain("SIM-MAKER1"));
        venue.Terminate();
        venue.WaitForExit();
        Assert.That(order[2].Value, Does.Not.Exist);
    }

    [Test]
    public void Built_in_products_are_added_to_those_that_are_served()
    {
        var served = new VenueSettings { CatalogueOverlay = new("venue.toml", "products = [\"TEST\"]") };

        var sources = BuiltInProducts.Add(served, "ct, MMW").ReadCatalogue().Sources;

        Assert.That(
            CatalogueReader.Read(sources).Products.Select(product => product.Symbol),
            Is.EquivalentTo(["TEST", "CT", "MMW"]));
        Assert.That(() => BuiltInProducts.Add(served, "CT,ES"), Throws.Exception.With.Message.Contains("product ES;"));
    }

    [Test]
    public void The_traders_quote_anew_after_a_reset()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var token = venue.WaitFor(@"VENUE_ADMIN_TOKEN='?(\w+)(';)? venue ctl").Groups[1].Value;
        TradeAt("187.25");

        using var reset = new VenueProcess(
            ["ctl", "reset", "--url", $"http://127.0.0.1:{venue.HttpPort}"], ("VENUE_ADMIN_TOKEN", token));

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
    public void A_first_market_order_finds_quotes_and_a_later_price_does_not_move_them()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Buy("a", 7, "VOD LN").Expect("11=a|150=0");
        client.Expect("11=a|150=F|39=2");
        client.Sell("b", 7, "VOD LN", 0.712).Expect("11=b|150=0");
        Assert.That(decimal.Parse(client.Expect("11=b|150=F|39=2")[31]), Is.EqualTo(100).Within(1));
    }

    [Test]
    public void An_order_refused_for_a_price_of_zero_leaves_the_next_to_set_the_price()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Sell("a", 5, "IBM", "0").Expect("11=a|150=8");
        client.Sell("b", 5, "IBM", 250).Expect("11=b|150=0");
        client.Expect("11=b|150=F|39=2|31=250");
    }

    [Test]
    public void A_first_order_of_an_absurd_quantity_is_refused_and_trading_goes_on()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Buy("a", "70000000000000000000000000000", "IBM", 5).Expect("11=a|150=8");
        client.Buy("b", 5, "AAPL", 250).Expect("11=b|150=0");
        client.Expect("11=b|150=F|39=2|31=250");
    }

    [Test]
    public void The_quotes_grow_to_fill_an_order_far_larger_than_the_first()
    {
        using var venue = new VenueProcess(["simulate", "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Buy("a", "0.0001", "BTC-USD", 5).Expect("11=a|150=0");
        client.Expect("11=a|150=F|39=2");
        client.Buy("b", 1000, "BTC-USD").Expect("11=b|150=0");
        client.Expect("11=b|150=F|39=2|32=1000");
    }

    [Test]
    public void Risk_limits_for_every_firm_bind_the_client_and_not_the_traders()
    {
        using var folder = new ScratchFolder();
        var config = Path.Combine(folder.Path, "venue.toml");
        File.WriteAllText(
            config,
            "[risk]\nmax_order_quantity = 150\nmax_order_notional = 30000\nmax_open_orders = 1\nmax_position = 150");
        using var venue = new VenueProcess(["simulate", "--config", config, "--fix-port", "0", "--http-port", "0"]);
        var client = venue.Connect("ACME").LogOn();

        client.Buy("a", 100, "AAPL", 187.5).Expect("11=a|150=0");
        client.Expect("11=a|150=F|39=2");
        client.Buy("b", 100, "AAPL", 187.5).Expect("11=b|150=8|103=3");
    }

    [Test]
    public void After_a_restart_the_traders_quote_a_symbol_unasked_and_around_its_last_price()
    {
        using var folder = new ScratchFolder();
        string[] simulate =
        [
            "simulate", "--data", folder.Path, "--clock", "2026-01-14T10:00:00-05:00", "--fix-port", "0", "--http-port",
            "0"
        ];
        using (var first = new VenueProcess(simulate))
        {
            using (var client = first.Connect("ACME").LogOn())
            {
                client.Buy("a", 7, "AAPL", 187.5).Expect("150=0");
                client.Expect("150=F|39=2");
            }

            first.Terminate();
            first.WaitForExit();
        }

        using var venue = new VenueProcess(simulate);
        string[] book =
            ["ctl", "book", "AAPL", "--json", "--data", folder.Path, "--url", $"http://127.0.0.1:{venue.HttpPort}"];

        Assert.That(
            () => VenueProcess.Run(book).Output,
            Does.Match(@"""asks"":\s*\[\s*\{\s*""price"":\s*187\.").After(30_000, 200));
        Assert.That(
            VenueProcess.Run("order", "buy", "1", "AAPL", "--port", $"{venue.FixPort}").Output,
            Does.Contain("bought 1 AAPL at 187."));
    }
}
