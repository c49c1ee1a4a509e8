using System.Net;
using System.Text;
using Microsoft.Playwright;
using Venue.Certifier.Proxy;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Gateway.Faults;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier;

internal sealed class ProxyTests
{
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    [Test]
    public async Task Trading_goes_on_while_the_disk_is_stuck_and_the_log_has_no_password()
    {
        using var venue = new TestVenue();
        using var disk = new StuckDisk();
        await using (var proxy = Before(venue, new Recorder(disk, null, _ => { })))
        {
            using var client = Through(proxy).LogOn("554=hunter2");
            client.Buy("a", 1, "TEST", 99).Expect("11=a|150=0");
            disk.Free.Set();
        }

        Assert.That(
            Encoding.Latin1.GetString(disk.ToArray()), Does.Contain("\u0001150=0\u0001").And.Not.Contain("hunter2"));
    }

    [Test]
    public async Task A_fault_acts_on_whole_messages_and_the_page_shows_what_the_client_made_of_it()
    {
        using var venue = new TestVenue();
        var recorder = new Recorder(null, null, _ => { });
        await using var proxy = Before(venue, recorder);
        using var client = Through(proxy).LogOn();
        Assert.That(() => recorder.Read((sessions, _) => sessions.Count), Is.EqualTo(1).After(20_000, 10));
        var connection = recorder.Read((sessions, _) => sessions["ALPHA"].Connection);

        connection.Inject(new Fault(FaultKind.Duplicate));
        client.Buy("a", 1, "TEST", 99);
        Assert.That(
            new[] { client.Next(), client.Next() }.Select(copy => (copy[11], copy[43])),
            Is.EqualTo([("a", null), ("a", "Y")]));
        client.Buy("a", 1, "TEST", 99).Expect("11=a|150=8");

        await using var server = new ProxyPage(AnyPort, TestVenue.Token, recorder, allowsFaults: true);
        await server.StartAsync();
        await using var browser = await Browser.LaunchAsync();
        var page = await browser.NewPageAsync();
        await page.GotoAsync($"http://{server.Address}/#token={TestVenue.Token}");
        await Assertions.Expect(page.Locator("main"))
            .ToContainTextAsync("A broken chain of ClOrdIDs, by the client ALPHA");
        await Assertions.Expect(page.Locator("main")).ToContainTextAsync("NewOrderSingle");
    }

    private static FixProxy Before(TestVenue venue, Recorder recorder) =>
        new(AnyPort, new ClientSettings("127.0.0.1", venue.Host.FixPort, default, "", ""), tls: null, recorder,
            _ => { });

    private static WireClient Through(FixProxy proxy) =>
        new WireClient(() => proxy.Address.Port, "ALPHA", FixVersion.Fix44).Connect();

    private sealed class StuckDisk : MemoryStream
    {
        public ManualResetEventSlim Free { get; } = new();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            Free.Wait(TimeSpan.FromMinutes(1));
            base.Write(buffer);
        }
    }
}
