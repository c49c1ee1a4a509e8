using System.Diagnostics;
using System.Globalization;
using QuickFix.Fields;
using QuickFix.FIX44;
using Venue.Tests.Support;
using TestVenue = Venue.Testing.TestVenue;

namespace Venue.Tests.Testing;

/// <summary>A venue is a guest in the test's process, with other venues and the user's own engine.</summary>
internal sealed class SharedProcessTests : PackagedVenueTest
{
    [Test]
    public async Task Many_venues_serve_the_same_comp_ids_each_with_its_own_book()
    {
        var venues = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => StartAsync()));
        var clients = venues.Select(venue => LogOn(venue, "SAME")).ToList();

        await venues[0].SellAsync("TEST", 1, 50);
        clients[1].Dispose();
        await venues[1].DisposeAsync();

        clients[2..].ForEach(client => client.Buy("a", 1, "TEST", 50).ExpectOnly("34=2|150=0"));
        clients[0].Buy("a", 1, "TEST", 50).ExpectOnly("150=0", "150=F");
    }

    [Test]
    public async Task The_users_own_quickfix_initiator_keeps_its_place_in_the_registry()
    {
        // This venue's end of a session from VENUE has the very CompIDs of the initiator's end.
        var (venue, mirror) = (await StartAsync(), await StartAsync("comp_id = \"MINE\""));
        using var folder = new ScratchFolder();
        using var mine = new StockInitiator(venue.FixPort, folder, "MINE");
        new WireClient(() => mirror.FixPort, "VENUE", target: "MINE").Connect().LogOn().Dispose();
        await mirror.DisposeAsync();

        var order = new NewOrderSingle(
            new ClOrdID("a"), new Symbol("TEST"), new Side(Side.BUY), new TransactTime(DateTime.UtcNow),
            new OrdType(OrdType.LIMIT))
        {
            OrderQty = new OrderQty(1),
            Price = new Price(50),
        };
        QuickFix.Session.SendToTarget(order, new QuickFix.SessionID("FIX.4.4", "MINE", "VENUE"));

        Assert.That(mine.Next<ExecutionReport>().ExecType.Value, Is.EqualTo(ExecType.NEW));
    }

    [Test]
    [NonParallelizable]
    public async Task The_process_culture_does_not_reach_the_wire()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.DateTimeFormat.TimeSeparator = ".";
        var venue = await StartAsync();
        var client = Connect(venue);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentCulture = odd;
        try
        {
            client.Connect().LogOn().Buy("a", 1, "TEST", "50.25").ExpectOnly("150=0|44=50.25");
            var refusal = client.Buy("b", 1, "TEST", "50.000001").ExpectOnly("150=8")[0][Tags.Text];
            Assert.That(refusal, Does.Match(@"\d\.\d").And.Not.Match(@"\d,\d"));

            CultureInfo.CurrentCulture = odd;
            var other = await StartAsync("[risk]\nmax_order_notional = 10.5");
            Assert.That(() => other.BuyAsync("TEST", 1, 50), Throws.Exception.With.Message.Contain("10.5"));
        }
        finally
        {
            CultureInfo.DefaultThreadCurrentCulture = null;
        }
    }

    [Test]
    [NonParallelizable]
    public async Task Disposal_leaves_no_thread_socket_or_file()
    {
        const int Count = 12;
        using var folder = new ScratchFolder();
        await TradeAndDisposeAsync();
        var (threads, handles) = (OwnThreads(), Handles());

        for (var i = 0; i < Count; i++)
            await TradeAndDisposeAsync();

        // The runtime starts and ends a few of its own, but a leak would be one or more for each venue.
        Assert.That(OwnThreads(), Is.LessThan(threads + Count / 2));
        Assert.That(Handles(), Is.LessThan(handles + Count));
        Assert.That(Directory.GetFileSystemEntries(folder.Path), Is.Empty);

        async Task TradeAndDisposeAsync()
        {
            await using var venue = await TestVenue.StartAsync($"data = '{folder["data"]}'", Morning);
            using var client = LogOn(venue);
            client.Buy("a", 1, "TEST", 50).ExpectOnly("150=0");
        }
    }

    private static int OwnThreads()
    {
        using var process = Process.GetCurrentProcess();
        return process.Threads.Count - ThreadPool.ThreadCount;
    }

    private static int Handles()
    {
        using var process = Process.GetCurrentProcess();
        return process.HandleCount;
    }
}
