using Venue.Tests.Support;

namespace Venue.Tests.Gateway.SessionManagement;

internal sealed class CancelOnDisconnectTests
{
    private const string Config =
        """session = [{ comp_id = "ACME", cancel_on_disconnect = true }, { comp_id = "OTHER" }]""";

    [Test]
    public void A_lost_connection_cancels_all_but_GTC_and_GTD_orders([Values] bool logsOut)
    {
        using var venue = new TestVenue(config: Config);
        var acme = PlaceOrders(venue.LogOn("ACME"));

        if (logsOut)
            acme.LogOut();
        else
            acme.Dispose();

        ExpectOnlyGoodTillOrders(ComeBack(acme));
    }

    [Test]
    public void A_crash_of_the_venue_is_a_disconnect_too()
    {
        using var folder = new ScratchFolder();
        string[] flags = ["--config", folder.Write("venue.toml", Config)];
        using var first = VenueProcess.Serve(folder["data"], flags);
        var before = PlaceOrders(first.Connect("ACME").LogOn());

        first.Kill();

        using var second = VenueProcess.Serve(folder["data"], flags);
        second.Connect("OTHER").LogOn().Sell("s", 1, "TEST", 50).ExpectOnly("150=0");
        var after = second.Connect("ACME", nextSeqNum: before.NextSeqNum).LogOn();
        ExpectOnlyGoodTillOrders(after.Send("2", $"7={before.LastReceived + 1}|16=0"));
    }

    [TestCase("""session = [{ comp_id = "OTHER" }]""", false)]
    [TestCase("""session = [{ comp_id = "ACME" }, { comp_id = "OTHER" }]""", true)]
    public void After_a_crash_the_setting_that_it_logged_on_with_holds(string laterConfig, bool takesSnapshot)
    {
        using var crashed = new TestVenue(config: Config, onDisk: true);
        PlaceOrders(crashed.LogOn("ACME"));
        if (takesSnapshot)
            crashed.Post("snapshots", new { });
        crashed.Host.Sequencer.Fail(new IOException("The power failed."));
        crashed.Stop();

        using var venue = new TestVenue(
            config: laterConfig, with: settings => settings with { DataFolder = crashed.Folder["data"] }, onDisk: true);

        Assert.That((int)venue.Get("sessions/ACME")["openOrders"], Is.EqualTo(2));
        venue.LogOn("OTHER").Sell("s", 1, "TEST", 50).ExpectOnly("150=0");
    }

    [Test]
    public void Without_the_setting_orders_stay()
    {
        using var venue = new TestVenue(config: Config);

        PlaceOrders(venue.LogOn("OTHER")).LogOut();

        Assert.That((int)venue.Get("sessions/OTHER")["openOrders"], Is.EqualTo(4));
    }

    private static WireClient PlaceOrders(WireClient client)
    {
        client.Buy("day", 1, "TEST", 50).Buy("stop", 1, "TEST", more: "40=3|99=60").Buy("gtc", 1, "TEST", 48, "59=1")
            .Buy("gtd", 1, "TEST", 47, "59=6|432=20260120").ExpectOnly("150=0", "150=0", "150=0", "150=0");
        return client;
    }

    private static WireClient ComeBack(WireClient client)
    {
        var missed = client.LastReceived + 1;
        return client.Connect().LogOn().Send("2", $"7={missed}|16=0");
    }

    private static void ExpectOnlyGoodTillOrders(WireClient client)
    {
        client.ExpectOnly("43=Y|11=day|150=4|58=Cancelled on disconnect.", "43=Y|11=stop|150=4", "35=4");
        client.Send("AF", "584=m|585=7").ExpectOnly("11=gtc", "11=gtd");
    }
}
