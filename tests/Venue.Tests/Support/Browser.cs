using Microsoft.Playwright;

namespace Venue.Tests.Support;

/// <summary>The system's Chromium, headless.</summary>
internal sealed class Browser(IPlaywright driver, IBrowser chromium) : IAsyncDisposable
{
    private const float PatienceMs = 90_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    /// <summary>Skips the tests where there is none, so that the SDK alone is enough for <c>dotnet test</c>.</summary>
    public static async Task<Browser> LaunchAsync()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var executable = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (executable is null)
            Assert.Ignore($"The console's tests need one of {string.Join(", ", Names)} on the PATH.");

        var driver = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        return new Browser(driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = executable }));
    }

    public async Task<IPage> NewPageAsync()
    {
        var page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1440, Height = 860 } });
        page.SetDefaultTimeout(PatienceMs);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        driver.Dispose();
    }
}
