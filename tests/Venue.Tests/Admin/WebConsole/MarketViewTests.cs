using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class MarketViewTests : ConsoleTest
{
    [Test]
    public async Task An_auction_is_found_by_keyboard_and_followed_to_its_uncross()
    {
        using var venue = new TestVenue("2026-01-14T10:02:00-05:00");
        venue.LogOn("ACME").Buy("b", 5, "MMWH26", 501).Sell("s", 3, "MMWH26", 500).Drain();
        venue.At("2026-01-14T10:03:00-05:00");
        await Open(venue);

        await Expect(Rows("Products").First).ToContainTextAsync("MMWH26");
        await ExpectRow("Timetable", "auction Wed 10:00 Wed 10:10 now");
        await Expect(Panel("Markets")).ToContainTextAsync("open at Wed 10:10, in 7m 00s");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Panel("Auction")).ToContainTextAsync("indicative 3 @ 501");
        await Expect(Panel("Auction").Locator(".area")).ToHaveCountAsync(2);

        venue.At("2026-01-14T10:10:00-05:00");
        await ExpectRow("Trades", "10:10:00 3 501");
        await Expect(Panel("Price").Locator("path.traded")).ToHaveCountAsync(1);
        await Expect(Panel("Auction")).ToBeHiddenAsync();
    }

    [Test]
    public async Task Markets_with_prices_come_first_and_the_book_tab_opens_the_highlighted_row()
    {
        using var venue = new TestVenue("2026-01-14T10:02:00-05:00");
        venue.LogOn("ACME").Buy("a", 1, "CTH26", 80).Buy("b", 2, "SBH26", 15).Sell("c", 1, "KCH26", 350).Drain();
        venue.LogOn("BRAVO").Sell("d", 1, "SBH26", 15).Drain();
        await Open(venue, "book");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("SBH26");

        await Type("1");
        await Expect(Rows("Products").First).ToContainTextAsync("CTH26");
        await Type("jj2");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("KCH26");

        await Type("3");
        await Rows("Orders").Filter(new() { HasText = "CTH26" }).Locator("td").First.ClickAsync();
        await Page.Locator("#views a", new() { HasText = "Book" }).ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("CTH26");
    }

    [Test]
    public async Task One_person_trades_against_their_own_client_without_a_mouse()
    {
        using var venue = new TestVenue();
        var client = venue.LogOn("MINE");
        client.Sell("s", 2, "TEST", "100.25").Drain();
        await Open(venue);

        await Type("/test\n");
        await ExpectRow("Ladder", "100.25 2");
        await Type("b5\t100.25\n");

        await Expect(Panel("Ticket")).ToContainTextAsync("part filled: buy 5 TEST at 100.25; 2 traded at 100.25.");
        client.Expect("11=s|150=F|32=2|31=100.25");
        await ExpectRow("Ticket orders", "TEST buy 2/5 100.25 part filled");
        await Page.Keyboard.PressAsync("Escape");
        await Type("ox");
        await ExpectRow("Ticket orders", "cancelled");
        await Expect(Panel("Ticket"))
            .ToContainTextAsync("Order 2 cancelled: buy 5 TEST at 100.25; 2 traded at 100.25.");
        await Type("b1\t99\n");
        await Expect(Panel("Ticket")).ToContainTextAsync("Order 3 open: buy 1 TEST at 99.00.");
        client.Sell("s2", 1, "TEST", 99).Drain();
        await Expect(Panel("Ticket")).ToContainTextAsync("Order 3 filled: buy 1 TEST at 99.00; 1 traded at 99.00.");
        await Page.Keyboard.PressAsync("Escape");
        await Type("s1\t100.251\n");
        await Expect(Panel("Ticket").Locator("output.bad")).ToContainTextAsync("0.01");
        await Page.Keyboard.PressAsync("Escape");
        await Type("?");
        await Expect(Page.Locator("#help")).ToContainTextAsync("In this view: cancel the order");
    }

    [Test]
    public async Task A_reject_is_explained_and_a_client_s_markup_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        using var venue = new TestVenue();
        venue.LogOn("<b>ACME").Buy(Markup, 1, "NOSUCH", 1).Drain();
        await Open(venue, "sessions");

        await ExpectRow("Sessions", "<b>ACME logged-on FIX.4.4");
        await Rows("Messages").Filter(new() { HasText = "unknown symbol" }).ClickAsync();

        await ExpectRow("Fields", $"11 ClOrdID {Markup}");
        await ExpectRow("Fields", "103 OrdRejReason 1 (unknown symbol)");
        await Expect(Page.Locator("main img, main b")).ToHaveCountAsync(0);
    }

    [Test]
    public async Task Every_view_says_when_it_has_nothing_to_show()
    {
        using var venue = new TestVenue();
        await Open(venue);

        foreach (var (key, words) in ((string, string)[])
        [
            ("2", "No orders rest in this book."),
            ("3", "No orders today."),
            ("4", "No client has logged on yet."),
            ("5", "No trade waits for a price."),
            ("6", "Nobody holds a position."),
            ("6", "No contract has a price or a position yet."),
            ("6", "No fixing is loaded."),
            ("6", "No switch has been made."),
            ("7", "Nothing is halted."),
            ("8", "CLIENT1 is not logged on."),
            ("9", "No operator has changed anything yet."),
        ])
        {
            await Page.Keyboard.PressAsync(key);
            await Expect(Page.Locator("main")).ToContainTextAsync(words);
        }

        await Show("book/NOSUCH");
        await Expect(Page.Locator("#trouble")).ToContainTextAsync("NOSUCH");
    }
}
