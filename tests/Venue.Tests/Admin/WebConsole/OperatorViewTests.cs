using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class OperatorViewTests : ConsoleTest
{
    [Test]
    public async Task A_bust_needs_a_deliberate_yes()
    {
        using var venue = Traded("TEST", 100);
        await Open(venue, "trades");
        await ExpectRow("Latest trades", "TEST 3 100.00");

        await Type("jx");
        await Expect(Page.Locator("#confirm")).ToContainTextAsync("BUYER bought 3 TEST at 100.00 from SELLER");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("#confirm")).ToBeHiddenAsync();
        Assert.That((string)venue.Get("trades")[0]["status"], Is.EqualTo("final"));

        await Press("Trades", "Bust");
        await Confirm();
        await ExpectRow("Latest trades", "busted");
    }

    [Test]
    public async Task A_TAS_trade_waits_until_the_operator_sets_the_settlement()
    {
        using var venue = Traded("CTH26.TAS", "0.01");
        await Open(venue, "trades");
        await ExpectRow("Unpriced trades", "CTH26.TAS");
        await ExpectRow("Unpriced trades", "the settlement of CTH26, due at 14:15 on Wed 2026-01-14");

        await Show("controls");
        await Panel("Set a price").GetByLabel("Contract").FillAsync("cth26");
        await Panel("Set a price").GetByLabel("Kind").SelectOptionAsync("settlement");
        await Panel("Set a price").GetByLabel("Price").FillAsync("78.5");
        await Press("Set a price", "Set price");
        await Confirm();
        await Expect(Panel("Set a price")).ToContainTextAsync("The settlement price of CTH26 for 2026-01-14 is 78.50.");

        await Show("settlements");
        await ExpectRow("Settlements", "CTH26 2026-01-14 78.50");
        await Show("positions");
        await ExpectRow("Positions", "BUYER CTH26 3 78.50 -15.00");
        var file = await Page.RunAndWaitForDownloadAsync(() => Press("Positions", "All as CSV"));
        Assert.That(await File.ReadAllTextAsync(await file.PathAsync()), Does.Contain("SELLER,,CTH26,-3"));
    }

    [Test]
    public async Task The_operator_moves_the_clock_and_halts_and_resumes_a_product()
    {
        using var venue = new TestVenue();
        await Open(venue, "controls");

        await Press("Clock", "+10 min");
        await Confirm();
        await Expect(Page.Locator("#clock")).ToContainTextAsync("11:10:00");
        await Type("c11:30\n");
        await Confirm();
        await Expect(Page.Locator("#clock")).ToContainTextAsync("2026-01-14 11:30:00 EST");
        await Expect(Panel("Clock")).ToContainTextAsync("moved to Wed 2026-01-14 11:30:00");
        await Panel("Clock").GetByLabel("Move to").FillAsync("2026-02-30");
        await Panel("Clock").GetByLabel("Move to").PressAsync("Enter");
        await Expect(Panel("Clock")).ToContainTextAsync("'2026-02-30' is not a date");

        await Panel("Halt").GetByLabel("Product or group").SelectOptionAsync("product:CT");
        await Press("Halt", "Halt");
        await Confirm();
        await ExpectRow("Halted products", "CT manually");
        Assert.That((string)venue.Get("books/CTH26")["phase"], Is.EqualTo("halted"));

        await Press("Halted products", "Resume");
        await Expect(Table("Halted products")).ToContainTextAsync("Nothing is halted.");
    }

    [Test]
    public async Task The_operator_reads_a_sessions_notes_and_sends_it_a_message()
    {
        using var venue = new TestVenue(config: "[session_defaults]\ntolerant = true");
        var client = venue.LogOn("ACME");
        client.Send("D", "11=a|55=TEST|54=1|38=1|40=2|44=9").Expect("150=0");
        await Open(venue, "sessions");
        await Expect(Panel("Session")).ToContainTextAsync("TransactTime(60) was missing. (once)");

        await Panel("Send").GetByLabel("Message").FillAsync("News Hedline=Hello");
        await Press("Send", "Send");
        await Expect(Panel("Send")).ToContainTextAsync("did you mean Headline?");
        await Panel("Send").GetByLabel("Message").FillAsync("News Headline=Hello | 33=1 | Text=a line");
        await Press("Send", "Send");

        await Expect(Panel("Send")).ToContainTextAsync("Sent to ACME as number 3.");
        client.Expect("35=B|148=Hello");
    }

    [Test]
    public async Task The_operator_disables_a_session_and_sets_its_numbers()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("ACME");
        await Open(venue, "sessions");
        await ExpectRow("Sessions", "ACME logged-on");

        await Press("Session", "Disable");
        await Confirm();
        client.Expect("35=5");
        client.Send("5");
        await ExpectRow("Sessions", "ACME disabled");

        await Panel("Session").GetByLabel("Next in").FillAsync("40");
        await Panel("Session").GetByLabel("Next out").FillAsync("50");
        await Press("Session", "Set numbers");
        await Confirm();
        await ExpectRow("Sessions", "trading 40 50");
    }

    [Test]
    public async Task A_fixing_shows_in_the_parameters_and_a_dry_run_moves_nothing()
    {
        using var venue = Traded("MMWH26", 500);
        await Open(venue, "trf");
        await Type("lsofr\t2026-01-13\t3.65\n");
        await Confirm();
        await ExpectRow("Latest fixings", "SOFR 2026-01-13 3.65");
        await ExpectRow("Conversion parameters", "3.65");

        await Show("switch");
        await Type("emmw\tuss\t2026-03=500:10000\n");

        await ExpectRow("Accounts", "BUYER MMWH26 3 USSH26 6");
        Assert.That((string)venue.Get("positions")[0]["symbol"], Is.EqualTo("MMWH26"));

        var fairValues = new[] { new { month = "2026-03", from = 500, to = 10000 } };
        venue.At("2026-01-14T18:30:00-05:00");
        venue.Post("switches", new { from = "MMW", to = "USS", fairValues, force = true });
        await Page.ReloadAsync();
        await Rows("Past switches").ClickAsync();
        await ExpectRow("Accounts", "BUYER MMWH26 3 USSH26 6");
    }

    private static TestVenue Traded(string symbol, object price)
    {
        var venue = new TestVenue();
        venue.LogOn("SELLER").Sell("s", 3, symbol, price).Expect("150=0");
        venue.LogOn("BUYER").Buy("b", 3, symbol, price).Drain();
        return venue;
    }
}
