using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

/// <summary>An action goes to what was chosen, once.</summary>
internal sealed class ChoiceTests : ConsoleTest
{
    [Test]
    public async Task A_choice_ends_with_its_row_and_rows_hold_still_under_the_pointer()
    {
        using var venue = new TestVenue(config: "[[rule]]\nsteps = ['pending', 'hold']");
        var client = venue.LogOn("ACME").Buy("a", 10, "TEST", 99).Buy("b", 10, "TEST", 98);
        client.Drain();
        await Open(venue, "orders");
        await Panel("Orders").GetByLabel("Status").SelectOptionAsync("pending-new");
        await Expect(Panel("Steps")).ToContainTextAsync("order 2");

        await Press("Steps", "accept");
        await Expect(Rows("Orders")).ToHaveCountAsync(1);
        await Expect(Table("Orders").Locator("[aria-current]")).ToHaveCountAsync(0);
        await Expect(Panel("Steps").GetByText("fill 50%")).ToBeHiddenAsync();

        await Rows("Orders").GetByText("Cancel").HoverAsync();
        client.Buy("c", 10, "TEST", 97).ExpectOnly("11=b|150=0", "11=c|150=A");
        await Expect(Table("Orders").Locator(".held")).ToBeVisibleAsync();
        await Page.Mouse.DownAsync();
        await Page.Mouse.UpAsync();
        client.Expect("11=a|150=4");

        await Page.Mouse.MoveAsync(0, 0);
        await Expect(Rows("Orders")).ToHaveTextAsync([new System.Text.RegularExpressions.Regex("^3.*97.00")]);
    }

    [Test]
    public async Task A_double_click_or_a_held_key_acts_once()
    {
        using var venue = new TestVenue();
        await Open(venue, "book/TEST");
        await Panel("Ticket").GetByLabel("Price").FillAsync("99");
        await Panel("Ticket").GetByRole(AriaRole.Button).HoverAsync();
        var posts = 0;
        Page.Request += (_, request) => posts += request.Method == "POST" ? 1 : 0;

        // The venue answers between the two clicks, as it does for a person.
        await Click(1);
        await ExpectRow("Ticket orders", "99.00 open");
        await Click(2);
        await Table("Ticket orders").FocusAsync();
        await Type("j");
        for (var repeats = 0; repeats < 8; repeats++)
            await Page.Keyboard.DownAsync("x");

        await ExpectRow("Ticket orders", "99.00 cancelled");
        Assert.That((posts, venue.Get("ticket/orders").AsArray().Count), Is.EqualTo((2, 1)));

        async Task Click(int count)
        {
            await Page.Mouse.DownAsync(new() { ClickCount = count });
            await Page.Mouse.UpAsync(new() { ClickCount = count });
        }
    }
}
