using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class SharedVenueViewTests : ConsoleTest
{
    private const string Qa = "token-of-qa-01234", Desk = "token-of-desk-0123";

    private const string Operators = $$"""
        operator = [{ name = "qa", token = "{{Qa}}" }, { name = "desk", token = "{{Desk}}", view_only = true }]
        """;

    [Test]
    public async Task A_viewer_is_offered_no_action_until_they_give_an_operators_token()
    {
        using var venue = new TestVenue(config: Operators);
        venue.LogOn("ACME").Sell("s", 3, "TEST", 100).Drain();
        venue.Post("ticket/orders", new { symbol = "TEST", side = "buy", quantity = 5, price = 100 });
        venue.Post("halts", new { product = "CT" });
        await Open(venue, "markets", Desk);
        await Expect(Page.Locator("#who b")).ToHaveTextAsync("desk (view only)");
        await Expect(Page.Locator("#view-only")).ToBeVisibleAsync();

        foreach (var (view, table, buttons) in ((string, string, string)[])
        [
            ("book/TEST", "Ticket orders", ""), ("orders", "History", "Newer Older"), ("sessions", "Messages", ""),
            ("trf", "Conversion parameters", ""), ("controls", "Halted products", ""),
            ("trades", "Latest trades", "Newer Older All as CSV Newer Older All as CSV"),
        ])
        {
            await Show(view);
            await Expect(Table(table)).Not.ToContainTextAsync("Loading");
            Assert.That(
                string.Join(' ', await Page.Locator("main button:visible").AllInnerTextsAsync()), Is.EqualTo(buttons),
                view);
        }

        await Type("jx");
        await Expect(Page.Locator("#confirm")).ToBeHiddenAsync();

        await Page.GetByText("Change token").ClickAsync();
        await Page.Locator("#token input").FillAsync(Qa);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("#who b")).ToHaveTextAsync("qa");
        await Expect(Page.Locator("#view-only")).ToBeHiddenAsync();
        await Expect(Page.GetByRole(AriaRole.Button, new() { Name = "Bust" })).ToBeVisibleAsync();
    }

    [Test]
    public async Task The_audit_trail_is_paged_and_filtered_and_markup_in_it_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        using var venue = new TestVenue(config: Operators);
        venue.Refused("halts", new { product = Markup });
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", Qa);
        for (var i = 0; i < 50; i++)
            venue.Post("clock", new { speed = 0 });
        await Open(venue, "audit", Desk);

        await Expect(Rows("Audit trail")).ToHaveCountAsync(50);
        await ExpectRow("Audit trail", """qa POST /clock {"speed":0} done 2026-01-14 11:00:00 127.0.0.1""");
        await Press("Audit trail", "Older");
        await ExpectRow(
            "Audit trail", $$"""admin POST /halts {"product":"{{Markup}}"} refused (404): There is no product""");
        await Expect(Page.Locator("main img")).ToHaveCountAsync(0);

        await Press("Audit trail", "Newer");
        await Expect(Rows("Audit trail")).ToHaveCountAsync(50);
        await Panel("Audit trail").GetByLabel("Operator").FillAsync("admin");
        await Expect(Rows("Audit trail")).ToHaveCountAsync(1);
    }
}
