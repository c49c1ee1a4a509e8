using System.Collections.Concurrent;
using Microsoft.Playwright;
using Venue.Tests.Support;

namespace Venue.Tests.Admin.WebConsole;

/// <summary>
/// A page for each test. Any script error, breach of the content policy or request to elsewhere fails it.
/// </summary>
internal abstract class ConsoleTest
{
    private readonly ConcurrentQueue<string> _faults = new();
    private Browser? _browser;

    protected IPage Page { get; private set; }

    [OneTimeSetUp]
    public async Task Launch() => _browser = await Browser.LaunchAsync();

    [OneTimeTearDown]
    public async Task Quit()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
    }

    [SetUp]
    public async Task NewPage()
    {
        _faults.Clear();
        Page = await _browser.NewPageAsync();
        Page.PageError += (_, error) => _faults.Enqueue(error);
        Page.Console += (_, line) => FaultIf(line.Text.Contains("Content Security Policy"), line.Text);
        Page.Request += (_, request) =>
            FaultIf(new Uri(request.Url) is { Scheme: not "blob", IsLoopback: false }, request.Url);
    }

    [TearDown]
    public async Task ClosePage()
    {
        await Page.Context.CloseAsync();
        Assert.That(_faults, Is.Empty);
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected async Task Open(TestVenue venue, string view = "markets", string token = TestVenue.Token)
    {
        await Page.GotoAsync($"{venue.Url("/")}#token={token}");
        await Expect(Page.Locator("#link")).ToHaveTextAsync("live");
        await Show(view);
    }

    protected async Task Show(string view) => await Page.EvaluateAsync(
        "hash => new Promise(shown => { addEventListener('hashchange', () => shown(), { once: true }); location.hash = "
            + "hash; })",
        $"#/{view}");

    protected ILocator Panel(string name) => Page.Locator($"section[aria-label='{name}']");

    protected ILocator Table(string name) => Page.Locator($".scroll[aria-label='{name}']");

    protected ILocator Rows(string table) => Table(table).Locator("tbody tr");

    /// <summary>Waits for a row whose text, with a space between cells, holds these words.</summary>
    protected Task ExpectRow(string table, string words) => Page.WaitForFunctionAsync(
        """
        ([table, words]) => [...document.querySelectorAll(`.scroll[aria-label='${table}'] tbody tr`)]
          .some(row => [...row.cells].map(cell => cell.innerText).filter(Boolean).join(' ').includes(words))
        """,
        new[] { table, words });

    protected Task Press(string panel, string button) =>
        Panel(panel).GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    /// <summary>Types as a person would: a tab presses Tab, and a line's end Enter.</summary>
    protected async Task Type(string keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key switch { '\t' => "Tab", '\n' => "Enter", _ => $"{key}" });
    }

    protected Task Confirm() => Page.Locator("#confirm .danger").ClickAsync();

    private void FaultIf(bool isFault, string what)
    {
        if (isFault)
            _faults.Enqueue(what);
    }
}
