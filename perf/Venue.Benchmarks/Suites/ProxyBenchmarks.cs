using System.Net;
using Venue.Certifier.Proxy;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Testing;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// The round trip of a TestRequest to a venue in memory, straight and through a proxy that records and grades.
/// </summary>
public class ProxyBenchmarks : IAsyncDisposable
{
    private TestVenue _venue = null!;
    private FixProxy? _proxy;
    private FixSession _client = null!;
    private FileStream? _log;

    [Params(false, true)]
    public bool Proxied { get; set; }

    [GlobalSetup]
    public async Task ConnectAsync()
    {
        _venue = await TestVenue.StartAsync("[limits]\nmessages_per_second = 1000000");
        var settings = new ClientSettings("127.0.0.1", _venue.FixPort, FixVersion.Fix44, "BENCH", "VENUE");
        if (Proxied)
        {
            _log = File.Create(Path.GetTempFileName(), 1 << 16, FileOptions.DeleteOnClose);
            _proxy = new FixProxy(
                new(IPAddress.Loopback, 0), settings, tls: null, new Recorder(_log, null, _ => { }), _ => { });
        }

        _client = await FixSession.LogOnAsync(settings with { Port = _proxy?.Address.Port ?? settings.Port }, default);
    }

    [GlobalCleanup]
    public Task CloseAsync() => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        _client.Dispose();
        if (_proxy is not null)
            await _proxy.DisposeAsync();
        _log?.Dispose();
        await _venue.DisposeAsync();
    }

    [Benchmark]
    public async Task RoundTripAsync()
    {
        _client.Send(new Draft(QuickFix.Fields.MsgType.TEST_REQUEST, (QuickFix.Fields.Tags.TestReqID, "ping")));
        await _client.ReceiveAsync(default);
    }
}
