using Microsoft.Playwright;

namespace Venue.Tests.Support;

/// <summary>The system's Chromium, headless.</summary>
internal sealed class Browser(IPlaywright driver, IBrowser chromium) : IAsyncDisposable
{
    private const float PatienceMs = 45_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    /// <summary>On macOS and Windows, Chrome is not on the PATH.</summary>
    private static readonly string[] UsualPlaces =
    [
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"C:\Program Files\Google\Chrome\Application\chrome",
    ];

    /// <summary>Skips the tests where there is none, so that the SDK alone is enough for <c>dotnet test</c>.</summary>
    public static async Task<Browser> LaunchAsync()
    {
        var executable = Programs.Find([.. Names, .. UsualPlaces]);
        if (executable is null)
            Assert.Ignore($"The console's tests need one of {string.Join(", ", Names)} on the PATH.");

        var driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        return new Browser(driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = executable }));
    }

    public async Task<IPage> NewPageAsync()
    {
        // The tests' certificates are their own.
        var page = await chromium.NewPageAsync(
            new() { ViewportSize = new() { Width = 1440, Height = 860 }, IgnoreHTTPSErrors = true });
        page.SetDefaultTimeout(PatienceMs);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        driver.Dispose();
    }
}
