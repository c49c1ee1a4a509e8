using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class LayoutTests : ConsoleTest
{
    /// <summary>Only a name may end in an ellipsis, and only the matrix and the settings may scroll sideways.</summary>
    private const string Faults = """
        () => [
          ...[...document.querySelectorAll('html, main, .panel, .scroll, td:not(.fill)')]
            .filter(node => node.scrollWidth > node.clientWidth + 1)
            .map(node => `too wide: ${node.ariaLabel ?? node.innerText}`),
          ...[...document.querySelectorAll('td.line')]
            .filter(cell => cell.innerText.length > 20 && cell.clientWidth < 150)
            .map(cell => `squeezed: ${cell.innerText}`),
          ...document.querySelector('main').innerText.match(/\d{4}-\d\d-\d\dT\d\d\S*/g) ?? [],
        ]
        """;

    private static readonly string[] Views =
    [
        "markets", "book/CTH26", "orders", "sessions", "trades", "positions", "settlements", "trf", "switch",
        "controls", "connect", "audit",
    ];

    [Test]
    public async Task No_view_cuts_anything_off_or_shows_a_raw_timestamp_on_a_desktop_or_a_phone()
    {
        using var venue = new TestVenue();
        venue.LogOn("SELLER").Sell("s1", 3, "CTH26", 80).Sell("s2", 3, "CTH26.TAS", "0.01").Drain();
        venue.LogOn("BUYER")
            .Buy("b1", 2, "CTH26", 80)
            .Buy("b2", 3, "CTH26.TAS", "0.01")
            .Buy("b3", 1, "NOSUCH", 1)
            .Drain();
        venue.Post("halts", new { product = "SB", resumesToday = true });
        await Open(venue, "switch");

        foreach (var view in Views)
        {
            await Show(view);
            await Expect(Page.Locator("main")).Not.ToContainTextAsync("Loading");
            foreach (var (width, height) in ((int, int)[])[(1280, 800), (390, 844)])
            {
                await Page.SetViewportSizeAsync(width, height);
                Assert.That(await Page.EvaluateAsync<string[]>(Faults), Is.Empty, $"{view} at {width}");
            }
        }
    }

    [Test]
    public async Task An_enabled_input_stands_out_from_the_page_and_from_a_disabled_one()
    {
        using var venue = new TestVenue();
        venue.LogOn("ACME");
        await Open(venue, "sessions");
        var (enabled, disabled) = (Panel("Faults").GetByLabel("Seconds"), Panel("Session").GetByLabel("Next in"));
        await Expect(enabled).ToBeEnabledAsync();

        await Expect(enabled).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
        await Expect(enabled).ToHaveCSSAsync("border-top-style", "solid");
        await Expect(disabled).ToHaveCSSAsync("border-top-style", "dashed");
    }
}
