using Venue.Tests.Support;

namespace Venue.Tests;

[SetUpFixture]
internal sealed class AfterAllTests
{
    [OneTimeTearDown]
    public Task QuitBrowser() => Browser.QuitAsync();
}
