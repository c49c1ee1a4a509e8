using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.Injector;
using Venue.Injector.Plans;
using Venue.Injector.Scores;

namespace Venue.Benchmarks.Wire;

/// <summary>A venue or the baseline in a process of its own, on loopback, with a scratch folder.</summary>
internal sealed class Server : IDisposable
{
    public const string Sender = "LOAD";

    /// <summary>What both print once they take logons.</summary>
    public const string Ready = "FIX on";

    private static readonly string Token = Guid.NewGuid().ToString("N");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("venue-bench-");
    private readonly int _port = FreePort();
    private readonly int _httpPort = FreePort();
    private readonly string[] _arguments;
    private Process? _process;

    private Server(Func<Server, string[]> arguments) => _arguments = arguments(this);

    public long ResidentBytes => Process.GetProcessById(_process!.Id).WorkingSet64;

    public TimeSpan ProcessorTime => _process!.TotalProcessorTime;

    /// <summary>
    /// Crossing orders as fast as the acceptor reads, so that each earns an acknowledgement and a fill.
    /// </summary>
    public LoadPlan Crossing => new(new ClientSettings("127.0.0.1", _port, FixVersion.Fix44, Sender, "VENUE"))
    {
        Rate = 0,
        Mix = new Mix(100, 0, 0),
        CrossPercent = 100,
        Timeout = TimeSpan.FromMinutes(1),
    };

    public static Server Venue(string durability, string configuration = "", Contender? build = null) => new(server =>
    {
        var file = Path.Combine(server._folder.FullName, "venue.toml");
        File.WriteAllText(file, configuration);
        build ??= Contender.Built;
        return
        [
            build.Program, "serve", .. build.Flags, "--config", file,
            "--data", Path.Combine(server._folder.FullName, "data"),
            "--fix-port", $"{server._port}", "--http-port", $"{server._httpPort}",
            "--durability", durability, "--clock", "2026-01-14T11:00:00-05:00",
        ];
    });

    public static Server Stock() =>
        new(server =>
            [typeof(Server).Assembly.Location, StockAcceptor.Command, $"{server._port}", server._folder.FullName]);

    /// <summary>Runs a plan, which must be answered in full.</summary>
    public static async Task<LoadResult> RunAsync(LoadPlan plan)
    {
        var result = await LoadRun.RunAsync(plan, TextWriter.Null, CancellationToken.None);
        return result is { Error: null, Unanswered: 0 }
            ? result
            : throw new InvalidOperationException(
                $"The run failed: {result.Error ?? $"{result.Unanswered} unanswered"}");
    }

    public Server Start(string awaited = Ready)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _process = Process.Start(new ProcessStartInfo(host, _arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardInput = true,
            Environment = { ["VENUE_ADMIN_TOKEN"] = Token },
        });
        return Await(awaited);
    }

    public Server Await(string text)
    {
        while (!(_process!.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The server has stopped."))
            .Contains(text))
        {
        }

        return this;
    }

    public async Task SnapshotAsync()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        (await http.PostAsync(new Uri($"http://127.0.0.1:{_httpPort}/api/v1/snapshots"), content: null))
            .EnsureSuccessStatusCode();
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        Kill();
        _folder.Delete(recursive: true);
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
