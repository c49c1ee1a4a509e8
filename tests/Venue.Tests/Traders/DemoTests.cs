using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Traders;

[Platform(Exclude = "Win")]
internal sealed class DemoTests
{
    private ScratchFolder _temp;

    [SetUp]
    public void MakeFolder() => _temp = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => _temp.Dispose();

    [Test]
    public async Task Whatever_the_real_day_it_tells_of_a_pause_indicative_prices_and_an_uncross_on_a_Wednesday()
    {
        using var demo = Start("--speed", "0");
        var link = demo.WaitFor(@"Console: (\S+)/#token=(\S+)").Groups;
        var port = int.Parse(demo.WaitFor(@"SocketConnectPort=(\d+)").Groups[1].Value);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(link[1].Value)
        };
        http.DefaultRequestHeaders.Authorization = new("Bearer", Uri.UnescapeDataString(link[2].Value));
        using var buyer = new WireClient(() => port, "BUYER").Connect().LogOn();
        using var seller = new WireClient(() => port, "SELLER").Connect().LogOn();
        Assert.That(await http.GetStringAsync("/api/v1/clock"), Does.Contain("2026-01-14"));
        Assert.That(() => WithoutPricesAsync().GetAwaiter().GetResult(), Is.Empty.After(60_000, 100));

        await MoveToAsync("09:56");
        demo.WaitFor("09:55:00  MMWH26  paused");
        await MoveToAsync("10:00");
        demo.WaitFor("10:00:00  MMWH26  auction");
        buyer.Buy("b", 5, "MMWH26", 500).Drain();
        seller.Sell("s", 5, "MMWH26", 500).Drain();
        await MoveToAsync("10:02");
        demo.WaitFor(@"MMWH26  indicative price [\d.]+ for \d+ lots");
        await MoveToAsync("10:10");
        demo.WaitFor(@"10:10:00  MMWH26  uncrossed: \d+ lots at [\d.]+; open again");
        demo.WaitFor("now runs at real speed");
        Assert.That(await http.GetStringAsync("/api/v1/clock"), Does.Contain("\"speed\":1"));

        async Task<List<string>> WithoutPricesAsync() =>
        [
            .. (await http.GetFromJsonAsync<JsonArray>("/api/v1/quotes"))
                .Where(quote => (string)quote["phase"] == "open" && (quote["bid"] is null || quote["ask"] is null))
                .Select(quote => (string)quote["symbol"]),
        ];

        async Task MoveToAsync(string time)
        {
            using var answer = await http.PostAsJsonAsync(
                "/api/v1/clock", new { time = $"2026-01-14T{time}:00-05:00" });
            answer.EnsureSuccessStatusCode();
        }
    }

    [Test]
    public void Sigterm_ends_it_and_leaves_nothing_behind()
    {
        using var demo = Start();
        var data = demo.WaitFor(@"--data (\S+)").Groups[1].Value;
        Assert.That(Directory.GetDirectories(_temp.Path), Is.EqualTo([data]));

        demo.Terminate();

        Assert.That(demo.WaitForExit().ExitCode, Is.Zero);
        Assert.That(Directory.GetFileSystemEntries(_temp.Path), Is.Empty);
    }

    [Test]
    public void A_bad_speed_gets_one_line_and_no_welcome()
    {
        using var demo = Start("--speed", "-1");

        Assert.That(demo.WaitForExit(), Is.EqualTo((1, "", "venue: The speed must be from 0 to 1000000.\n")));
    }

    private VenueProcess Start(params string[] flags) =>
        new(["demo", "--fix-port", "0", "--http-port", "0", .. flags], ("TMPDIR", _temp.Path));
}
