using System.Text.Json.Nodes;
using Venue.Admin.Settings;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class SwitchOperationTests
{
    private const string Positions = "firm,account,symbol,quantity\nACME,A1,IDH26,100\nBRAVO,B1,IDH26,-100\n";
    private const string SubAccounts = "firm,sub,symbol,qty\nACME,x,IDH26,50\nACME,y,IDH26,50";
    private const string Note = "liquidity switch, no fee; ratio 0.87204; clears 2026-01-15";
    private const string Switch = "switch ID FID 2026-03=6512.5:2987.25";

    [Test]
    public void A_dry_run_gives_the_same_report_and_changes_nothing_and_the_switch_is_told_to_each_firm()
    {
        using var venue = new TestVenue();
        var (acme, bravo) = (venue.LogOn("ACME"), venue.LogOn("BRAVO", FixVersion.Fix42));
        Ctl(venue.Host.HttpPort, "import positions", venue.Folder.Write("positions.csv", Positions));
        var before = venue.Get("positions").ToJsonString();

        var dry = JsonNode.Parse(Ctl(venue.Host.HttpPort, $"{Switch} --dry-run --json"));
        Assert.That(venue.Get("positions").ToJsonString(), Is.EqualTo(before));
        Assert.That((string)venue.Get("books/IDH26")["phase"], Is.EqualTo("closed"));
        acme.ExpectOnly();

        var real = JsonNode.Parse(Ctl(venue.Host.HttpPort, $"{Switch} --json"));
        dry["dryRun"] = false;
        Assert.That(real.ToJsonString(), Is.EqualTo(dry.ToJsonString()).And.Contain("\"toQuantity\":87"));
        acme.ExpectOnly(
            "35=AE|828=3|55=IDH26|54=2|32=100|31=6512.5|75=20260114|715=20260115|1=A1|12=0",
            "35=AE|828=3|55=FIDH26|54=1|32=87|31=2987.25|715=20260115|1=A1|12=0");
        bravo.ExpectOnly("35=8|150=2|55=IDH26|54=1|32=100|12=0", "35=8|150=2|55=FIDH26|54=2|32=87|75=20260115");
    }

    [Test]
    public void Each_trade_tells_the_ratio_the_clearing_date_and_its_sub_account()
    {
        using var venue = new TestVenue();
        var (acme, bravo) = (venue.LogOn("ACME"), venue.LogOn("BRAVO", FixVersion.Fix42));
        Ctl(venue.Host.HttpPort, "import positions", venue.Folder.Write("positions.csv", Positions));
        Ctl(venue.Host.HttpPort, "import sub-accounts", venue.Folder.Write("sub.csv", SubAccounts));

        Ctl(venue.Host.HttpPort, Switch);

        acme.ExpectOnly(
            Capture("IDH26", 50, "x"), Capture("FIDH26", 44, "x"), Capture("IDH26", 50, "y"),
            Capture("FIDH26", 44, "y"));
        bravo.ExpectOnly($"35=8|55=IDH26|58={Note}", $"35=8|55=FIDH26|58={Note}");

        static string Capture(string symbol, int lots, string subAccount) =>
            $"35=AE|55={symbol}|32={lots}|715=20260115|453=2|448={subAccount}|452=24|58={Note}; sub-account "
            + $"{subAccount}";
    }

    [TestCase("price IDH26 settlement 6600")]
    [TestCase("reprice 1 6600")]
    [TestCase("switch ID FID 2026-03=6600:2987.25")]
    public void A_price_beyond_the_limits_is_taken_only_with_force(string command)
    {
        using var folder = new ScratchFolder();
        var products = folder.Write("products.toml", "product.ID = { daily_limit = 30, always_open = true }");
        using var venue = new TestVenue(config: $"catalogue = '{products}'");
        Ctl(venue.Host.HttpPort, "price IDH26 reference 6500");
        venue.LogOn("ACME").Sell("s", 1, "IDH26", 6500).ExpectOnly("150=0");
        venue.LogOn("BRAVO").Buy("b", 1, "IDH26", 6500).ExpectOnly("150=0", "150=F");

        Assert.That(
            Ctl(venue.Host.HttpPort, command),
            Does.Contain("6470 to 6530; to override them, use --force (force in the API)"));
        Assert.That(Ctl(venue.Host.HttpPort, $"{command} --force --json"), Does.StartWith("{").And.Contain("6600"));
    }

    [Test]
    public void A_switch_survives_a_kill_and_cannot_be_applied_again_after_it()
    {
        using var folder = new ScratchFolder();
        using var first = VenueProcess.Serve(folder["data"], null, (ApiToken.Admin.Variable, TestVenue.Token));
        Ctl(first.HttpPort, "import positions", folder.Write("positions.csv", Positions));
        Ctl(first.HttpPort, "import sub-accounts", folder.Write("sub.csv", SubAccounts));
        var report = JsonNode.Parse(Ctl(first.HttpPort, "switch ID FID 2026-03=6512.5/0%/0:2987.25 --json"));

        first.Kill();

        using var second = VenueProcess.Serve(folder["data"], null, (ApiToken.Admin.Variable, TestVenue.Token));
        Assert.That(Ctl(second.HttpPort, Switch), Does.Contain("ID has been switched already"));
        var past = JsonNode.Parse(Ctl(second.HttpPort, "switches --json")).AsArray().Single();
        Assert.That(past.ToJsonString(), Is.EqualTo(report.ToJsonString()).And.Contain("\"ratio\":0.87204"));
        var held = JsonNode.Parse(Ctl(second.HttpPort, "positions --json"))
            .AsArray()
            .Where(line => (int)line["quantity"] != 0);
        Assert.That(held.Select(line => $"{line["firm"]} {line["symbol"]} {line["quantity"]}"),
            Is.EquivalentTo(["(exchange) FIDH26 -1", "ACME FIDH26 88", "BRAVO FIDH26 -87"]));
    }

    private static string Ctl(int port, string command, params string[] files)
    {
        var (_, output, errors) = CommandLine.Ctl(port, [.. command.Split(' '), .. files]);
        return output + errors;
    }
}
