using Microsoft.Playwright;

namespace Venue.Tests.Support;

/// <summary>Some pages in the system's Chromium, headless. All tests share one, which takes seconds to start.</summary>
internal sealed class Browser(IBrowser chromium) : IAsyncDisposable
{
    private const float PatienceMs = 45_000;

    private static readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> Shared =
        new(() => Task.Run(StartAsync));

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    /// <summary>On macOS and Windows, Chrome is not on the PATH.</summary>
    private static readonly string[] UsualPlaces =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome",
    ];

    private readonly List<IPage> _pages = [];

    private static string? Executable => Programs.Find([.. Names, .. UsualPlaces]);

    /// <summary>Skips the tests where there is none, so that the SDK alone is enough for <c>dotnet test</c>.</summary>
    public static async Task<Browser> LaunchAsync()
    {
        if (Executable is null)
            Assert.Ignore($"The console's tests need one of {string.Join(", ", Names)} on the PATH.");

        return new Browser((await Shared.Value).Chromium);
    }

    public static async Task QuitAsync()
    {
        if (!Shared.IsValueCreated)
            return;

        var (driver, chromium) = await Shared.Value;
        await chromium.DisposeAsync();
        driver.Dispose();
    }

    public async Task<IPage> NewPageAsync()
    {
        // The tests' certificates are their own.
        var page = await chromium.NewPageAsync(
            new() { ViewportSize = new() { Width = 1440, Height = 860 }, IgnoreHTTPSErrors = true });
        page.SetDefaultTimeout(PatienceMs);
        _pages.Add(page);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var page in _pages)
            await page.Context.CloseAsync();
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Executable }));
    }
}
