using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class MatrixViewTests : ConsoleTest
{
    [Test]
    public async Task A_hold_and_an_implied_price_show_in_a_book_and_in_its_product_s_matrix()
    {
        using var venue = CottonVenue.Start();
        venue.CauseHold();
        venue.LogOn("ACME")
            .Buy("bid", 15, "CTH26", 80.1)
            .Sell("offer", 10, "CTK26", 81)
            .Buy("real", 2, "CTH26-CTK26", -0.9)
            .Drain();
        await Open(venue, "book/CTH26");
        await Expect(Panel("Figures")).ToContainTextAsync("79.50 to 80.50 for 0m 30s");

        await Type("m");
        await Expect(Page.GetByTitle("CTH26", new() { Exact = true })).ToContainTextAsync("hold for 0m 30s");
        var spread = Page.GetByTitle("CTH26-CTK26", new() { Exact = true });
        await Expect(spread.Locator("span")).ToHaveTextAsync(["2 @ -0.90", "", "10 @ -0.90", "", ""]);

        await spread.ClickAsync();
        await ExpectRow("Ladder", "10 2 -0.90");
    }
}
