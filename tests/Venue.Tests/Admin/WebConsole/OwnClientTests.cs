using System.Buffers;
using System.Text;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

/// <summary>A developer sees their own client first.</summary>
internal sealed class OwnClientTests : ConsoleTest
{
    [Test]
    public async Task Refused_Logons_garbled_messages_and_resends_are_shown_for_what_they_are()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME").Buy("a", 1, "TEST", 99);
        client.Drain();
        using var stranger = new WireClient(() => venue.Host.FixPort, "NEW", FixVersion.Fix44, "ELSEWHERE");
        stranger.Connect().SendLogon();
        var late = new FixWriter().Add(35, "A").Add(34, 1).Add(49, "LATE").Add(56, "VENUE")
            .AddTime(52, FixTime.Now - 600_000).Add(98, 0).Add(108, 30);
        var logon = new ArrayBufferWriter<byte>();
        FixWriter.Frame(logon, "FIX.4.4", [], late.Written);
        venue.Connect("LATE").SendRaw(logon.WrittenSpan.ToArray());
        venue.Connect("ACME").SendLogon();
        var frame = Encoding.Latin1.GetString(client.Frame("1", "112=sound", client.NextSeqNum));
        client.SendRaw(Encoding.Latin1.GetBytes(frame.Replace("sound", "wrong")));
        client.SendRaw(Encoding.Latin1.GetBytes(frame.Replace("sound", "too long")));
        client.Send("2", "7=2|16=2");
        await Open(venue, "sessions");

        await ExpectRow("Refused Logons", "NEW ELSEWHERE FIX.4.4 127.0.0.1 1 TargetCompID(56) must be VENUE.");
        await ExpectRow("Refused Logons", "Set SendingTime(52) to UTC");
        await ExpectRow("Refused Logons", "The session is already logged on");
        await ExpectRow("Messages", "Garbled, so it is ignored: CheckSum(10) is wrong");
        await ExpectRow("Messages", "Garbled, so it is ignored: BodyLength(9) is wrong");
        await ExpectRow("Messages", "ExecutionReport Resent");
    }

    [Test]
    public async Task Simulated_traders_are_hidden_rejects_are_listed_and_filters_survive_Back()
    {
        using var venue = new TestVenue(with: settings => settings with
        {
            Gateway = settings.Gateway with
            {
                OwnSessions = [new SessionSettings(new("SIM", FixVersion.Fix44), "SIM")]
            },
        });
        var simulated = venue.LogOn("SIM").Sell("s", 1, "TEST", 100);
        simulated.Drain();
        venue.LogOn("ACME").Buy("Mine", 1, "TEST", 100).Buy("odd", 1, "TEST", "99.001").Drain();
        for (var i = 0; i < 101; i++)
            simulated.Sell($"s{i}", 1, "TEST", 100).Buy($"b{i}", 1, "TEST", 100);
        simulated.Drain();
        await Open(venue, "orders");

        await Expect(Rows("Orders")).ToHaveCountAsync(2);
        await ExpectRow("Orders", "ACME TEST buy 1 99.001 rejected");
        await ExpectRow("History", "rejected odd 1 99.001");
        await Panel("Orders").GetByLabel("ClOrdID").FillAsync("mINE");
        await Expect(Rows("Orders")).ToHaveCountAsync(1);

        await Show("trades");
        await Expect(Rows("Latest trades")).ToHaveCountAsync(1);
        await Panel("Trades").GetByLabel("Show simulated traders").CheckAsync();
        await Expect(Rows("Latest trades")).ToHaveCountAsync(100);
        await Press("Trades", "Older");
        await Expect(Rows("Latest trades")).ToHaveCountAsync(2);
        await Panel("Trades").GetByLabel("Firm").FillAsync("acme");
        await Expect(Rows("Latest trades")).ToHaveCountAsync(1);

        await Page.GoBackAsync();
        await Expect(Panel("Orders").GetByLabel("ClOrdID")).ToHaveValueAsync("mINE");
        await Expect(Rows("Orders")).ToHaveCountAsync(1);
        Assert.That((string)venue.Get("positions?search=si&limit=1")[0]["firm"], Is.EqualTo("SIM"));
    }

    [Test]
    public async Task Prices_keep_their_own_digits_and_a_restart_leaves_nothing_of_the_run_before()
    {
        using var venue = new TestVenue(with: settings => settings with { AnySymbol = true }, onDisk: true);
        var port = venue.Host.HttpPort;
        venue.LogOn("ACME").Buy("a", 1, "BTC", "97006.5").Sell("b", 1, "BIG", "987654321.12345677").Drain();
        await Open(venue, "book/BIG");
        await ExpectRow("Ladder", "987654321.12345677 1");
        await Show("book/BTC");
        await Expect(Table("Ladder").Locator("td.price:not(:empty)")).ToHaveTextAsync("97006.5");
        await Show("sessions");
        await ExpectRow("Messages", "ClOrdID=a");

        await Page.Context.SetOfflineAsync(true);
        venue.Restart(settings => settings.InMemory() with { HttpPort = port });
        var again = venue.Connect("ACME").LogOn("108=77");
        for (var i = 0; i < 9; i++)
            again.Buy($"n{i}", 1, "TEST", 99);
        again.Drain();
        await Page.Context.SetOfflineAsync(false);

        await ExpectRow("Messages", "HeartBtInt=77");
        await Expect(Table("Messages")).Not.ToContainTextAsync("BTC");
        await Show("book/BTC");
        await Expect(Page.Locator(".figures h1")).Not.ToHaveTextAsync("BTC");
        await Expect(Page.Locator("#trouble")).ToBeHiddenAsync();
    }

    [Test]
    public async Task A_TAS_trade_that_is_priced_on_the_next_day_stays_in_Trades_and_its_CSV()
    {
        using var venue = new TestVenue();
        venue.LogOn("SELLER").Sell("s", 3, "CTH26.TAS", "0.01").Drain();
        venue.LogOn("BUYER").Buy("b", 3, "CTH26.TAS", "0.01").Drain();
        venue.At("2026-01-15T11:00:00-05:00");
        venue.Post("prices", new { symbol = "CTH26", kind = "settlement", price = 78.5, date = "2026-01-14" });
        await Open(venue, "trades");
        await Panel("Trades").GetByLabel("Trade date").FillAsync("2026-01-14");

        await ExpectRow("Latest trades", "CTH26.TAS 3 0.01 78.51");
        var file = await Page.RunAndWaitForDownloadAsync(() => Press("Trades", "All as CSV"));
        Assert.That(await File.ReadAllTextAsync(await file.PathAsync()), Does.Contain("78.51"));
    }
}
