using Microsoft.Playwright;
using Venue.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Venue.Tests.Certifier.SelfService;

internal sealed class PortalPageTests
{
    [Test]
    public async Task A_candidate_fails_retries_and_skips_and_the_operator_waives()
    {
        await using var browser = await Browser.LaunchAsync();
        await using var test = new TestPortal();
        await test.StartAsync();
        var (page, desk) = (await browser.NewPageAsync(), await browser.NewPageAsync());
        await page.GotoAsync(test.Portal.LinkOf(test.Candidate("ACME")));
        await Expect(page.GetByLabel("Connection")).ToContainTextAsync($"127.0.0.1:{test.Portal.FixAddress.Port}");

        await ClickAsync(page, "buy", "Start");
        await Expect(page.Locator(".instruction")).ToHaveTextAsync("Log on.");
        var acme = test.LogOn("ACME");
        acme.AnswerUntil("148=buy");
        await Expect(page.Locator(".instruction")).ToHaveTextAsync("Buy 5 AAPL.");
        acme.Buy("<b>A1</b>", 6, "AAPL", 10);
        await Expect(Row(page, "buy")).ToContainTextAsync("OrderQty(38) is 6; expected 5.");
        await Expect(page.GetByLabel("Messages")).ToContainTextAsync("NewOrderSingle MsgSeqNum=3 ClOrdID=<b>A1</b>");
        await Expect(page.GetByLabel("Messages")).ToContainTextAsync("Side=1 (Buy)");

        await ClickAsync(page, "buy", "Retry");
        acme.AnswerUntil("148=buy");
        acme.Buy("A2", 5, "AAPL", 10).Finish();
        await ClickAsync(page, "leave", "Skip");

        await desk.GotoAsync($"{test.Portal.Site}#operator={test.Operator}");
        await Expect(desk.Locator("tbody tr")).ToContainTextAsync(["1 passed1 skipped1 never tried", "3 never tried"]);
        await desk.GetByRole(AriaRole.Link, new() { Name = "ACME" }).ClickAsync();
        await Row(desk, "trade").Locator("summary").ClickAsync();
        await Row(desk, "trade").GetByLabel("Reason").FillAsync("Only ever rests");
        await ClickAsync(desk, "trade", "Waive");

        await Expect(page.Locator(".scenario > .badge")).ToHaveTextAsync(["passed", "waived", "skipped"]);
        var report = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Button, new() { Name = "Report" }).ClickAsync());
        Assert.That(
            File.ReadAllText(await report.PathAsync()), Does.Contain("attempt 2 of 2").And.Contain("Only ever rests"));
    }

    private static ILocator Row(IPage page, string scenario) => page.Locator($".scenario[data-id={scenario}]");

    private static Task ClickAsync(IPage page, string scenario, string button) =>
        Row(page, scenario).GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
}
