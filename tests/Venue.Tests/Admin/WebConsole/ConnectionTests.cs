using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

internal sealed class ConnectionTests : ConsoleTest
{
    [Test]
    public async Task The_link_s_token_leaves_the_address_bar_and_outlasts_a_reload()
    {
        using var venue = new TestVenue();

        var response = await Page.GotoAsync($"{venue.Url("/")}#token={TestVenue.Token}");
        await Expect(Page.Locator("#clock")).ToHaveTextAsync("Wed 2026-01-14 11:00:00 EST");

        Assert.That(
            response.Headers["content-security-policy"],
            Does.StartWith("default-src 'none'").And.Not.Contain("unsafe"));
        Assert.That(await Page.EvaluateAsync<string>("location.href"), Is.EqualTo($"{venue.Url("/")}"));
        await Page.ReloadAsync();
        await Expect(Page.Locator("#link")).ToHaveTextAsync("live");
    }

    [Test]
    public async Task A_missing_or_wrong_token_is_asked_for()
    {
        using var venue = new TestVenue();
        var token = Page.Locator("#token input");
        await Page.GotoAsync($"{venue.Url("/")}");

        await token.FillAsync("wrong");
        await token.PressAsync("Enter");
        await Expect(Page.Locator("#token")).ToContainTextAsync("refused that token");
        await token.FillAsync(TestVenue.Token);
        await token.PressAsync("Enter");

        await ExpectRow("Products", "open TEST");
    }

    [Test]
    public async Task A_stopped_venue_is_plain_to_see_and_what_was_typed_is_still_there_when_it_returns()
    {
        using var venue = new TestVenue(onDisk: true);
        var port = venue.Host.HttpPort;
        await Open(venue, "book/TEST");
        var price = Panel("Ticket").GetByLabel("Price");
        await price.FillAsync("99.5");

        venue.Stop();
        await Expect(Page.Locator("#trouble")).ToContainTextAsync("out of date");
        venue.Restart(settings => settings with { HttpPort = port });
        venue.LogOn("ACME").Sell("s", 7, "TEST", 101).Drain();

        await ExpectRow("Ladder", "101.00 7");
        await Expect(Page.Locator("#trouble")).ToBeHiddenAsync();
        await Expect(price).ToHaveValueAsync("99.5");
        await Expect(price).ToBeFocusedAsync();
    }

    [Test]
    public async Task A_frozen_view_stands_still_while_the_clock_goes_on()
    {
        using var venue = new TestVenue();
        await Open(venue, "book/TEST");
        await Expect(Table("Ladder")).ToContainTextAsync("No orders rest");

        await Page.Keyboard.PressAsync("Space");
        await Expect(Page.Locator("#link")).ToHaveTextAsync("frozen");
        venue.LogOn("ACME").Sell("s", 7, "TEST", 101).Drain();
        foreach (var time in (string[])["11:01:00", "11:02:00"])
        {
            venue.At($"2026-01-14T{time}-05:00");
            await Expect(Page.Locator("#clock")).ToContainTextAsync(time);
        }

        Assert.That(await Rows("Ladder").CountAsync(), Is.Zero);
        await Page.Keyboard.PressAsync("Space");
        await ExpectRow("Ladder", "101.00 7");
    }

    [Test]
    public async Task Only_the_view_on_show_is_polled_and_a_hidden_tab_polls_nothing()
    {
        using var venue = new TestVenue();
        await Page.Clock.InstallAsync();
        await Open(venue, "positions");
        await Expect(Table("Positions")).ToContainTextAsync("Nobody holds a position.");
        await Page.EvaluateAsync(
            """
            () => {
              const send = fetch;
              Object.assign(window, { asked: new Set(), fetch: (url, how) => (asked.add(url), send(url, how)) });
            }
            """);
        await Page.WaitForFunctionAsync("() => asked.size >= 2");
        Assert.That(await Asked(), Is.EquivalentTo(["api/v1/clock", "api/v1/positions?limit=500"]));

        await SetHidden(true);
        await Page.EvaluateAsync("asked.clear()");
        await Page.Clock.RunForAsync(60_000);
        Assert.That(await Asked(), Does.Not.Contain("api/v1/clock"));

        await SetHidden(false);
        await Page.WaitForFunctionAsync("() => asked.has('api/v1/clock')");

        Task<string[]> Asked() => Page.EvaluateAsync<string[]>("[...asked]");

        Task SetHidden(bool value) => Page.EvaluateAsync(
            """
            value => {
              Object.defineProperty(document, 'hidden', { value, configurable: true });
              document.dispatchEvent(new Event('visibilitychange'));
            }
            """,
            value);
    }
}
