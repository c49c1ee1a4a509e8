using Venue.Tests.Support;
using TestVenue = Venue.Testing.TestVenue;

namespace Venue.Tests.Testing;

/// <summary>
/// Starts venues through the package's public API, and closes their clients first so that none waits for a Logout.
/// </summary>
internal abstract class PackagedVenueTest
{
    protected static readonly DateTimeOffset Morning = new(2026, 1, 14, 11, 0, 0, TimeSpan.FromHours(-5));

    private readonly List<TestVenue> _venues = [];
    private readonly List<WireClient> _clients = [];

    [TearDown]
    public async Task StopAll()
    {
        _clients.ForEach(client => client.Dispose());
        foreach (var venue in _venues)
            await venue.DisposeAsync();
        _clients.Clear();
        _venues.Clear();
    }

    protected async Task<TestVenue> StartAsync(string configuration = "")
    {
        var venue = await TestVenue.StartAsync(configuration, Morning);
        lock (_venues)
            _venues.Add(venue);
        return venue;
    }

    protected WireClient Connect(TestVenue venue, string compId = "ACME")
    {
        _clients.Add(new WireClient(() => venue.FixPort, compId));
        return _clients[^1].Connect();
    }

    protected WireClient LogOn(TestVenue venue, string compId = "ACME") => Connect(venue, compId).LogOn();
}
