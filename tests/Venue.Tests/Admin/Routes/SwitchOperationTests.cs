using System.Text.Json.Nodes;
using Venue.Admin.Settings;
using Venue.FixSpec;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.Routes;

internal sealed class SwitchOperationTests
{
    private const string Positions = "firm,account,symbol,quantity\nACME,A1,IDH26,100\nBRAVO,B1,IDH26,-100\n";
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
            "35=AE|828=3|55=IDH26|54=2|32=100|31=6512.5|75=20260114|1=A1|12=0",
            "35=AE|828=3|55=FIDH26|54=1|32=87|31=2987.25|715=20260115|1=A1|12=0");
        bravo.ExpectOnly("35=8|150=2|55=IDH26|54=1|32=100|12=0", "35=8|150=2|55=FIDH26|54=2|32=87|75=20260115");
    }

    [Test]
    public void A_switch_survives_a_kill_and_cannot_be_applied_again_after_it()
    {
        using var folder = new ScratchFolder();
        using var first = VenueProcess.Serve(folder["data"], null, (AdminToken.Variable, TestVenue.Token));
        Ctl(first.HttpPort, "import positions", folder.Write("positions.csv", Positions));
        Ctl(first.HttpPort, "import sub-accounts", folder.Write("sub.csv", "firm,sub,symbol,qty\nACME,x,IDH26,50\nACME,y,IDH26,50"));
        Ctl(first.HttpPort, "switch ID FID 2026-03=6512.5/0%/0:2987.25");

        first.Kill();

        using var second = VenueProcess.Serve(folder["data"], null, (AdminToken.Variable, TestVenue.Token));
        Assert.That(Ctl(second.HttpPort, Switch), Does.Contain("ID has been switched already"));
        var held = JsonNode.Parse(Ctl(second.HttpPort, "positions --json")).AsArray().Where(line => (int)line["quantity"] != 0);
        Assert.That(held.Select(line => $"{line["firm"]} {line["symbol"]} {line["quantity"]}"),
            Is.EquivalentTo(["(exchange) FIDH26 -1", "ACME FIDH26 88", "BRAVO FIDH26 -87"]));
    }

    private static string Ctl(int port, string command, params string[] files)
    {
        using var ctl = new VenueProcess(
            ["ctl", .. command.Split(' '), .. files, "--url", $"http://127.0.0.1:{port}"], (AdminToken.Variable, TestVenue.Token));
        var (_, output, errors) = ctl.WaitForExit();
        return output + errors;
    }
}
