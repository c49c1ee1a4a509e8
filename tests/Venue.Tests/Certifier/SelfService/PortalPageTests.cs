using Microsoft.Playwright;
using Venue.Certifier.SelfService;
using Venue.Certifier.Wire;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;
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

    [Test]
    public async Task The_pages_tell_each_attempt_and_each_refusal_as_it_happened()
    {
        await using var browser = await Browser.LaunchAsync();
        await using var test = new TestPortal();
        await test.StartAsync();
        var page = await browser.NewPageAsync();
        var now = page.GetByLabel("Now");
        await page.GotoAsync(test.Portal.LinkOf(test.Candidate("ACME")));
        await Expect(Row(page, "leave")).ToContainTextAsync("Leave on (given when the scenario runs).");
        test.Connect("ACME").SendLogon("554=wrong");
        await Expect(now).ToContainTextAsync("The password is wrong.");
        var acme = test.LogOn("ACME");
        test.Connect("ACME").SendLogon("554=acme-secret");
        await Expect(now).ToContainTextAsync("A second connection as ACME was closed");

        await page.GetByText("Run the rest").ClickAsync();
        acme.AnswerUntil("148=buy");
        acme.Buy("A1", 6, "AAPL", 10);
        await Expect(now).ToContainTextAsync("The run stopped at buy, with 2 still to come.");
        await ClickAsync(page, "buy", "Skip");
        await Expect(Row(page, "buy")).ToContainTextAsync("The failure stands.");

        await ClickAsync(page, "buy", "Retry");
        acme.AnswerUntil("148=buy");
        acme.Buy("A2", 5, "AAPL", 10).Finish();
        await Expect(now).ToContainTextAsync("buy, attempt 2 passed");
        await ClickAsync(page, "buy", "Retry");
        acme.AnswerUntil("148=buy");
        await now.GetByText("Stop", new() { Exact = true }).ClickAsync();
        await Expect(now).ToContainTextAsync("buy, attempt 3 not attemptedThe run was stopped.");
        await Expect(Row(page, "buy").Locator(".attempt")).ToHaveCountAsync(3);

        await page.SetViewportSizeAsync(375, 700);
        await page.GotoAsync($"{test.Portal.Site}#operator=wrong");
        await Expect(page.Locator("main")).ToContainTextAsync("The certifier refused that token.");
        await page.GetByLabel("Token").FillAsync(test.Operator);
        await page.GetByText("Sign in").ClickAsync();
        await page.GetByLabel("SenderCompID").FillAsync("GAMMA ");
        await page.GetByLabel("Version").SelectOptionAsync("FIX.5.0SP2");
        await page.GetByText("Add", new() { Exact = true }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The password of GAMMA is");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(3);
        Assert.That(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), Is.EqualTo(375));
        await page.GotoAsync(test.Portal.LinkOf(test.Candidate("GAMMA")));
        await Expect(page.GetByLabel("Connection")).ToContainTextAsync("BeginStringFIXT.1.1DefaultApplVerID9");
    }

    [Test]
    public void A_bar_in_a_value_ends_no_field()
    {
        var message = new FixMessage("35=D\u000158=a|44=1\u0001"u8);
        var stored = StoredMessage.Of(new WireEntry(default, SessionRole.Trading, IsFromClient: true, message));

        Assert.That(MessageView.Of(1, stored, null).Fields[^1], Is.EqualTo(new FieldView("Text(58)", "a|44=1")));
    }

    private static ILocator Row(IPage page, string scenario) => page.Locator($".scenario[data-id={scenario}]");

    private static Task ClickAsync(IPage page, string scenario, string button) =>
        Row(page, scenario).GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
}
