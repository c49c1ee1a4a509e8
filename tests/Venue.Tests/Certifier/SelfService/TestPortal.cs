using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Venue.Certifier;
using Venue.Certifier.Scenarios;
using Venue.Certifier.SelfService;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Certifier.SelfService;

/// <summary>
/// Self-service certification on free ports, with two candidates and an instrument of the user's own.
/// </summary>
internal sealed class TestPortal : IAsyncDisposable
{
    public const string Sessions = """
        [[session]]
        comp_id = "ACME"
        password = "acme-secret"
        echo = [5001]

        [[session]]
        comp_id = "BOLT"
        password = "bolt-secret"

        """;

    private const string Scenarios = """
        [[scenario]]
        id = "buy"
        title = "Buy shares"
        step = [{ say = "Buy 5 AAPL.", expect = "NewOrderSingle", fields = { Symbol = "AAPL", OrderQty = 5 } }]

        [[scenario]]
        id = "trade"
        title = "Trade with another firm"
        setup = [{ do = "sell", lots = 1000, symbol = "AAPL", price = 10 }]
        step = [{ say = "Buy AAPL at 10.", expect = "NewOrderSingle" }]

        [[scenario]]
        id = "leave"
        title = "Log out"
        step = [{ say = "Leave on $date.", expect = "Logout" }]
        """;

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<WireClient> _clients = [];

    public static Scenario First => ScenarioReader.Read("mine.toml", Scenarios)[0];

    public ScratchFolder Folder { get; } = new();

    public Portal Portal { get; private set; }

    public string Operator => Portal.OperatorToken;

    /// <summary>Stops the one that is running, if any, and starts another on the same data.</summary>
    public async Task StartAsync(string config = Sessions)
    {
        await StopAsync();
        Folder.Write("shares.toml", "[product.AAPL]\ntick = 0.01\nalways_open = true\n");
        var venue = ConfigFile.Parse(Folder["venue.toml"], $"catalogue = \"shares.toml\"\n{config}") with
        {
            DataFolder = Folder["data"],
            HttpPort = 0
        };
        var settings = new CertificationSettings(new IPEndPoint(IPAddress.Loopback, 0)) { Venue = venue };
        Portal = await Portal.StartAsync(
            new CertificationPlan(ScenarioReader.Read("mine.toml", Scenarios), settings, _ => { }));
    }

    public Candidate Candidate(string compId) =>
        Portal.CandidateList.All.Single(candidate => candidate.Trading.Key.CompId == compId);

    public WireClient Connect(string compId)
    {
        _clients.Add(new WireClient(() => Portal.FixAddress.Port, compId) { Validates = false });
        return _clients[^1].Connect();
    }

    public WireClient LogOn(string compId) => Connect(compId).LogOn($"554={compId.ToLowerInvariant()}-secret");

    public async Task<(HttpStatusCode Status, string Body)> CallAsync(string token, string call, object? body = null)
    {
        var words = call.Split(' ');
        using var request = new HttpRequestMessage(new HttpMethod(words[0]), new Uri(Portal.Site, words[1]));
        request.Headers.Authorization = new("Bearer", token);
        request.Content = body is null ? null : JsonContent.Create(body);
        using var answer = await _http.SendAsync(request);
        return (answer.StatusCode, await answer.Content.ReadAsStringAsync());
    }

    /// <summary>A call from the candidate's own page, which must succeed.</summary>
    public async Task<string> AsAsync(string compId, string call)
    {
        var (status, body) = await CallAsync(Candidate(compId).Token, call);
        Assert.That(status, Is.EqualTo(HttpStatusCode.OK), body);
        return body;
    }

    public async Task AwaitStatesAsync(string compId, string states)
    {
        var (clock, shown) = (System.Diagnostics.Stopwatch.StartNew(), "");
        for (; shown != states && clock.Elapsed < TimeSpan.FromSeconds(60); await Task.Delay(10))
        {
            var page = JsonNode.Parse(await AsAsync(compId, "GET candidate"));
            shown = string.Join(", ", page["scenarios"].AsArray().Select(each => each["state"]));
        }

        Assert.That(shown, Is.EqualTo(states));
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _http.Dispose();
        Folder.Dispose();
    }

    private async Task StopAsync()
    {
        _clients.ForEach(client => client.Dispose());
        if (Portal is not null)
            await Portal.DisposeAsync();
    }
}
