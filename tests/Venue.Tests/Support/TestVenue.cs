using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Venue.FixSpec;
using Venue.Hosting;
using Venue.Hosting.Configuration;
using Venue.Runtime.Text;

namespace Venue.Tests.Support;

/// <summary>A whole venue in this process, on free loopback ports and a clock that stands still.</summary>
internal sealed class TestVenue : IDisposable
{
    public const string Token = "token-for-tests";

    private readonly List<WireClient> _clients = [];

    /// <summary>It is in memory, unless the test restarts it or reads its files.</summary>
    public TestVenue(
        string at = "2026-01-14T11:00:00-05:00",
        string config = "",
        Func<VenueSettings, VenueSettings>? with = null,
        bool onDisk = false)
    {
        var settings = ConfigFile.Read(Folder.Write("venue.toml", config)) with
        {
            DataFolder = Folder["data"],
            FixPort = 0,
            HttpPort = 0,
            Clock = TimeText.Parse(at),
            Speed = 0,
            Token = Token,
        };
        if (!onDisk)
            settings = settings.InMemory();
        if (AllAreLowLatency)
            settings = settings with { Gateway = settings.Gateway with { IsLowLatency = true } };
        Settings = with?.Invoke(settings) ?? settings;
        Host = VenueHost.StartAsync(Settings).GetAwaiter().GetResult();
        Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
    }

    public static bool AllAreLowLatency => Environment.GetEnvironmentVariable("VENUE_TEST_LOW_LATENCY") is not null;

    public ScratchFolder Folder { get; } = new();

    public VenueSettings Settings { get; private set; }

    public VenueHost Host { get; private set; }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Url(string path) => new($"http://127.0.0.1:{Host.HttpPort}{path}");

    /// <summary>A client that is connected but has sent nothing.</summary>
    public WireClient Connect(string compId, FixVersion version = FixVersion.Fix44)
    {
        var client = new WireClient(() => Host.FixPort, compId, version, Settings.Gateway.CompId);
        _clients.Add(client);
        return client.Connect();
    }

    public WireClient LogOn(string compId, FixVersion version = FixVersion.Fix44, string fields = "") =>
        Connect(compId, version).LogOn(fields);

    public JsonNode Get(string path) => Answer(Http.GetAsync(Url($"/api/v1/{path}")));

    public JsonNode Post(string path, object body) => Answer(Http.PostAsJsonAsync(Url($"/api/v1/{path}"), body));

    /// <summary>The status and detail of a POST that must be refused.</summary>
    public (int Status, string Detail) Refused(string path, object body)
    {
        using var response = Http.PostAsJsonAsync(Url($"/api/v1/{path}"), body).Result;
        Assert.That(response.Content.Headers.ContentType?.MediaType, Is.EqualTo("application/problem+json"));
        return ((int)response.StatusCode, (string)JsonNode.Parse(response.Content.ReadAsStream())["detail"]);
    }

    /// <summary>All that was logged. It is whole only once the venue has stopped.</summary>
    public string ReadLog() =>
        string.Concat(Directory.GetFiles(Folder["data/logs"], "venue-*").Select(ScratchFolder.ReadShared));

    public void At(string time) => Post("clock", new { time });

    /// <summary>
    /// Drops the clients, stops cleanly and starts again on the same data. Clients must log on again.
    /// </summary>
    public void Restart(Func<VenueSettings, VenueSettings>? with = null)
    {
        Assert.That(Settings.KeepsData, "Only a venue that is started with onDisk can restart.");
        Stop();
        Settings = with?.Invoke(Settings) ?? Settings;
        Host = VenueHost.StartAsync(Settings).GetAwaiter().GetResult();
    }

    public void Stop()
    {
        _clients.ForEach(client => client.Dispose());
        Host.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        Stop();
        Http.Dispose();
        Folder.Dispose();
    }

    private static JsonNode Answer(Task<HttpResponseMessage> call)
    {
        using var response = call.Result;
        var text = response.Content.ReadAsStringAsync().Result;
        Assert.That(response.IsSuccessStatusCode, $"{(int)response.StatusCode}: {text}");
        return JsonNode.Parse(text);
    }
}
