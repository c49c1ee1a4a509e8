using System.Net;
using System.Text.Json.Nodes;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster;

/// <summary>One venue process of a cluster, which keeps its folder and its ports from start to start.</summary>
internal sealed class VenueNode(NatsCluster nats, string stream, string settings = "") : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = TimeSpan.FromSeconds(60)
    };
    private readonly ScratchFolder _folder = new();

    public int FixPort { get; init; } = NatsCluster.FreePort();

    public int HttpPort { get; } = NatsCluster.FreePort();

    public VenueProcess Process { get; private set; }

    public string Data => _folder["data"];

    /// <summary>Its role, lag and any trouble; empty while it does not answer.</summary>
    public JsonNode Health => JsonNode.Parse(Call(HttpMethod.Get, "healthz")?.Text ?? "{}");

    public bool IsPrimary => Call(HttpMethod.Get, "healthz")?.Status == HttpStatusCode.OK;

    public bool IsStandby => (string)Health["role"] == "standby";

    public bool HasCaughtUp => Health is var health && (string)health["role"] == "standby" && (long)health["lag"] == 0;

    public VenueNode Start(bool inCluster = true)
    {
        var cluster = $"[cluster]\nservers = ['{string.Join("', '", nats.Urls)}']\nstream = '{stream}'\n"
            + (nats.Size == 1 ? "replicas = 1\nlease_seconds = 2\n" : "");
        Process?.Dispose();
        Process = new VenueProcess(
            [
                "serve", "--config", _folder.Write("venue.toml", $"{settings}\n{(inCluster ? cluster : "")}"), "--data",
                Data,
                "--fix-port", $"{FixPort}", "--http-port", $"{HttpPort}", "--clock", "2026-01-14T11:00:00-05:00",
                "--speed", "0",
            ],
            ("VENUE_ADMIN_TOKEN", TestVenue.Token));
        return this;
    }

    public VenueNode AwaitPrimary()
    {
        NatsCluster.Until(() => IsPrimary, "the node is the primary");
        return this;
    }

    public (HttpStatusCode Status, string Text)? Call(HttpMethod method, string path)
    {
        using var request = new HttpRequestMessage(method, $"http://127.0.0.1:{HttpPort}/{path}");
        request.Headers.Authorization = new("Bearer", TestVenue.Token);
        try
        {
            using var response = _http.Send(request);
            return (response.StatusCode, response.Content.ReadAsStringAsync().Result);
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    /// <summary>Asks until it is answered, since a stream that is slow for a moment turns calls away.</summary>
    public string Ask(HttpMethod method, string path)
    {
        (HttpStatusCode Status, string Text)? answer = null;
        NatsCluster.Until(
            () => (answer = Call(method, $"api/v1/{path}"))?.Status == HttpStatusCode.OK, $"{path} is answered");
        return answer.Value.Text;
    }

    public void Dispose()
    {
        Process?.Dispose();
        _http.Dispose();
        _folder.Dispose();
    }
}
