using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Venue.Tests.Cluster;

/// <summary>Three real nats-server processes on loopback.</summary>
internal sealed class NatsCluster : IDisposable
{
    private static int _lastPort = Random.Shared.Next(20_000, 30_000);

    private readonly ScratchFolder _folder;
    private readonly string _program;
    private readonly int[] _ports = [FreePort(), FreePort(), FreePort()];
    private readonly int[] _routes = [FreePort(), FreePort(), FreePort()];
    private readonly Process[] _servers = new Process[3];

    public NatsCluster()
    {
        _program = $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "nats-server")).FirstOrDefault(File.Exists);
        if (_program is null)
            Assert.Ignore("nats-server is not installed.");

        _folder = new ScratchFolder();
        for (var node = 0; node < _servers.Length; node++)
            Start(node);
    }

    public string[] Urls => [.. _ports.Select(port => $"nats://127.0.0.1:{port}")];

    /// <summary>Below the range that the system hands out, so that the port stays free while its server is down.</summary>
    public static int FreePort()
    {
        while (true)
        {
            using var probe = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref _lastPort));
            try
            {
                probe.Start();
                return ((IPEndPoint)probe.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }

    public static void Until(Func<bool> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.That(waited.Elapsed, Is.LessThan(TimeSpan.FromMinutes(3)), $"Waited in vain until {what}.");
            Thread.Sleep(20);
        }
    }

    public void Start(int node) => _servers[node] = Process.Start(
        _program,
        [
            "--jetstream", "--store_dir", _folder[$"store{node}"], "--log", _folder[$"log{node}"], "--name", $"n{node}",
            "--addr", "127.0.0.1", "--port", $"{_ports[node]}", "--cluster_name", "test",
            "--cluster", $"nats://127.0.0.1:{_routes[node]}",
            "--routes", string.Join(',', _routes.Select(port => $"nats://127.0.0.1:{port}")),
        ]);

    public void Kill(int node)
    {
        _servers[node].Kill();
        _servers[node].WaitForExit();
    }

    public int LeaderOf(string stream) => int.Parse(Info(stream).Cluster.Leader[1..]);

    public StreamInfo Info(string stream)
    {
        StreamInfo info = null;
        Until(() => (info = TryInfoAsync(stream).Result)?.Cluster?.Leader is not null, "the stream has a leader");
        return info;
    }

    public void Dispose()
    {
        for (var node = 0; node < _servers.Length; node++)
        {
            Kill(node);
            _servers[node].Dispose();
        }

        _folder.Dispose();
    }

    private async Task<StreamInfo> TryInfoAsync(string stream)
    {
        await using var connection = new NatsConnection(new NatsOpts { Url = string.Join(',', Urls) });
        try
        {
            return (await new NatsJSContext(connection).GetStreamAsync(stream)).Info;
        }
        catch (Exception error) when (error is NatsException or TimeoutException or OperationCanceledException)
        {
            return null;
        }
    }
}
