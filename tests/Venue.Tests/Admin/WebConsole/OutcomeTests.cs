using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

/// <summary>A page says what happened.</summary>
internal sealed class OutcomeTests : ConsoleTest
{
    private ILocator Question => Page.Locator("#confirm");

    private ILocator Pricing => Panel("Set a price");

    [Test]
    public async Task A_confirmation_has_every_term_and_the_outcome_is_the_venues_answer()
    {
        using var venue = new TestVenue();
        venue.Post("prices", new { symbol = "CTH26", kind = "reference", price = 80 });
        venue.LogOn("SELLER").Sell("s", 3, "CTH26", 80).Drain();
        venue.LogOn("BUYER").Buy("b", 3, "CTH26", 80).Drain();
        await Open(venue, "controls");

        await Panel("Amend a trade").GetByLabel("Trade id").FillAsync("1");
        await Panel("Amend a trade").GetByLabel("New price").FillAsync("99");
        await Press("Amend a trade", "Reprice");
        await Expect(Question).ToContainTextAsync("BUYER bought 3 CTH26 at 80.00 from SELLER");
        await Confirm();
        await Expect(Panel("Amend a trade").Locator("output")).ToContainTextAsync("choose force under");

        await Pricing.GetByLabel("Beyond the limits").SelectOptionAsync("force");
        await SetPrice("CTH26", "settlement", "99", "CTH26 to 99, for today?");
        await Expect(Question).ToContainTextAsync("It is forced");
        await Expect(Pricing.GetByLabel("Beyond the limits")).ToHaveValueAsync("refuse");

        await SetPrice("TMWOZ26", "settlement", "60", "spread of TMWOZ26 to 60 basis points");
        await Expect(Pricing).ToContainTextAsync("is 60.0 basis points, and its settlement price is not known yet");

        venue.At("2026-01-15T11:00:00-05:00");
        venue.Post("prices", new { symbol = "CTH26", kind = "reference", price = 90 });
        await Show("settlements");
        await ExpectRow("Settlements", "CTH26 2026-01-15 99.00 90.00");
    }

    [Test]
    public async Task A_fixing_of_a_later_day_can_be_removed_and_a_mistyped_token_changes_nothing()
    {
        using var venue = new TestVenue();
        foreach (var date in (string[])["2026-01-12", "2026-01-13", "2026-10-13"])
            venue.Post("fixings", new { series = "SOFR", date, value = 3.65 });
        await Open(venue, "trf");

        await Page.GetByText("Change token").ClickAsync();
        await Type("wrong\n");
        await Expect(Page.Locator("#token")).ToContainTextAsync("refused that token");
        await Page.Locator("#token").GetByText("Go back").ClickAsync();

        await ExpectRow("Fixings of the series", "2026-01-12 3.65");
        await Press("Fixings of the series", "Remove");
        await Confirm();
        await ExpectRow("Latest fixings", "SOFR 2026-01-13");
        Assert.That(
            venue.Refused("fixings/remove", new { series = "SOFR", date = "2026-01-13" }).Status, Is.EqualTo(409));

        foreach (var (date, refusal) in new[]
        {
            ("2062-01-13", "check the year"), ("2026-02-30", "The date is not valid")
        })
        {
            await Panel("Load a fixing").GetByLabel("Series").FocusAsync();
            await Page.Keyboard.PressAsync("ControlOrMeta+a");
            await Type($"sofr\t{date}\t3.65\n");
            await Confirm();
            await Expect(Panel("Load a fixing")).ToContainTextAsync(refusal);
        }
    }

    private async Task SetPrice(string symbol, string kind, string price, string question)
    {
        await Pricing.GetByLabel("Contract").FillAsync(symbol);
        await Pricing.GetByLabel("Kind").SelectOptionAsync(kind);
        await Pricing.GetByLabel("Price").FillAsync(price);
        await Press("Set a price", "Set price");
        await Expect(Question).ToContainTextAsync(question);
        await Confirm();
    }
}
