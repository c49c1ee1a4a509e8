using System.Reflection;
using Venue.Certifier.Wire;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;
using Venue.Traders;

namespace Venue.Tests.Hosting;

internal sealed class CollectedVenueTests
{
    private static IEnumerable<TestCaseData> Kinds =>
    [
        new(() => Traded(settings => settings)) { TestName = "A_disposed_venue_with_a_data_folder_is_collected" },
        new(() => Traded(Simulator)) { TestName = "A_disposed_simulator_is_collected" },
        new(() => Packaged()) { TestName = "A_disposed_venue_of_the_testing_package_is_collected" },
        new(() => Private()) { TestName = "A_disposed_venue_of_the_certifier_is_collected" },
    ];

    [TestCaseSource(nameof(Kinds))]
    public void A_disposed_venue_is_collected(Func<WeakReference> useAndDispose) => AssertCollected(useAndDispose());

    [Test]
    public void A_reset_lets_go_of_the_venue_before_it()
    {
        using var venue = new TestVenue(with: Simulator);

        WeakReference[] earlier = [TradeAndReset(venue), TradeAndReset(venue)];

        Array.ForEach(earlier, AssertCollected);
    }

    private static void AssertCollected(WeakReference core) => Assert.That(
        () =>
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            return core.IsAlive;
        },
        Is.False.After(30_000, 500));

    private static VenueSettings Simulator(VenueSettings settings) =>
        settings.InMemory() with
        {
            IsSimulator = true,
            AnySymbol = true,
            LocalClients = () => new SimulatedMarket(seed: 1)
        };

    private static WeakReference CoreOf(VenueHost host) =>
        host.Sequencer.QueryAsync(exchange => new WeakReference(exchange)).Result;

    private static VenueHost HostOf(object owner) => owner.GetType()
        .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
        .Select(field => field.GetValue(owner))
        .OfType<VenueHost>()
        .Single();

    private static WeakReference Trade(TestVenue venue)
    {
        using var client = venue.LogOn("ACME");
        client.Buy("a", 1, "TEST", 100).Sell("b", 1, "TEST", 100).Drain();
        venue.Get("orders");
        venue.Http.GetStringAsync(venue.Url("/metrics")).Wait();
        return CoreOf(venue.Host);
    }

    private static WeakReference TradeAndReset(TestVenue venue)
    {
        var core = Trade(venue);
        venue.Post("reset", new { });
        return core;
    }

    private static WeakReference Traded(Func<VenueSettings, VenueSettings> with)
    {
        using var venue = new TestVenue(with: with, onDisk: true);
        return Trade(venue);
    }

    private static WeakReference Packaged() => Task.Run(async () =>
    {
        await using var venue = await Venue.Testing.TestVenue.StartAsync();
        using var client = new WireClient(() => venue.FixPort, "ACME").Connect().LogOn();
        return CoreOf(HostOf(venue));
    }).Result;

    private static WeakReference Private() => Task.Run(async () =>
    {
        await using var venue = await PrivateVenue.StartAsync(new VenueSettings());
        return CoreOf(HostOf(venue));
    }).Result;
}
