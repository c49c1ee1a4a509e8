using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using Venue.Tests.Support;

namespace Venue.Tests.Runtime.Cluster;

/// <summary>Real nats-server processes on loopback: three, or one where replication is beside the point.</summary>
internal sealed class NatsCluster : IDisposable
{
    private static int _lastPort = Random.Shared.Next(20_000, 30_000);

    private readonly ScratchFolder _folder;
    private readonly string _program;
    private readonly int[] _ports;
    private readonly int[] _routes;
    private readonly Process[] _servers;

    public NatsCluster(int size = 3, string settings = "")
    {
        _ports = [.. Enumerable.Range(0, size).Select(_ => FreePort())];
        _routes = [.. _ports.Select(_ => FreePort())];
        _servers = new Process[size];
        Settings = settings;
        _program = Programs.Find("nats-server", "/usr/sbin/nats-server");
        if (_program is null)
            Assert.Ignore("nats-server is not installed.");

        _folder = new ScratchFolder();
        for (var node = 0; node < _servers.Length; node++)
            Start(node);
    }

    /// <summary>The configuration file of each server that starts from now on.</summary>
    public string Settings { get; set; }

    public string Log => ScratchFolder.ReadShared(_folder["log0"]);

    public int Size => _servers.Length;

    public string[] Urls => [.. _ports.Select(port => $"nats://127.0.0.1:{port}")];

    /// <summary>
    /// Below the range that the system hands out, so that the port stays free while its server is down.
    /// </summary>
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

    public void Start(int node)
    {
        string[] cluster =
        [
            "--cluster_name", "test", "--cluster", $"nats://127.0.0.1:{_routes[node]}",
            "--routes", string.Join(',', _routes.Select(port => $"nats://127.0.0.1:{port}")),
        ];
        _servers[node] = Process.Start(
            _program,
            [
                "--config", _folder.Write($"settings{node}", $"{Settings}\n"), "--jetstream", "--store_dir",
                _folder[$"store{node}"],
                "--log", _folder[$"log{node}"], "--name", $"n{node}", "--addr", "127.0.0.1", "--port",
                $"{_ports[node]}",
                .. Size > 1 ? cluster : [],
            ]);
    }

    public void Restart(string settings = "")
    {
        Kill(0);
        Settings = settings;
        Start(0);
    }

    /// <summary>Does something, after which a lone server comes back without it, as after a power cut.</summary>
    public void Forget(Action lost)
    {
        var (store, synced) = (_folder["store0"], _folder["synced"]);
        Kill(0);
        foreach (var file in Directory.GetFiles(store, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(synced, Path.GetRelativePath(store, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        Start(0);
        lost();
        Kill(0);
        Directory.Delete(store, recursive: true);
        Directory.Move(synced, store);
        Start(0);
    }

    /// <summary>Asks JetStream until it answers.</summary>
    public T Ask<T>(Func<NatsJSContext, ValueTask<T>> request)
        where T : class
    {
        T answer = null;
        Until(() => (answer = TryAsync(request).Result) is not null, "JetStream answers");
        return answer;
    }

    public void Kill(int node)
    {
        _servers[node].Kill();
        _servers[node].WaitForExit();
    }

    public int LeaderOf(string stream) => int.Parse(Info(stream).Cluster.Leader[1..]);

    public StreamInfo Info(string stream) => Ask(async jetStream =>
        (await jetStream.GetStreamAsync(stream)).Info is var info && (Size == 1 || info.Cluster?.Leader is not null)
            ? info
            : null);

    public void Dispose()
    {
        for (var node = 0; node < _servers.Length; node++)
        {
            Kill(node);
            _servers[node].Dispose();
        }

        _folder.Dispose();
    }

    private async Task<T> TryAsync<T>(Func<NatsJSContext, ValueTask<T>> request)
        where T : class
    {
        await using var connection = new NatsConnection(new NatsOpts { Url = string.Join(',', Urls) });
        try
        {
            return await request(new NatsJSContext(connection));
        }
        catch (Exception error) when (error is NatsException or TimeoutException or OperationCanceledException)
        {
            return null;
        }
    }
}
