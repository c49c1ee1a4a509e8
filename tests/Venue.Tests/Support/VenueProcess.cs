using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec;

namespace Venue.Tests.Support;

/// <summary>The real executable in a child process, which is killed on disposal if it still runs.</summary>
internal sealed class VenueProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly Task _reading;
    private readonly Task<string> _errors;
    private readonly List<WireClient> _clients = [];
    private bool _hasOutputEnded;

    public VenueProcess(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
        : this(folder: "", arguments, environment)
    {
    }

    public VenueProcess(string folder, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "venue.dll"), .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A short-lived process gains nothing from optimising its code, and other tests need the processor.
        start.Environment["DOTNET_TC_CallCountingDelayMs"] = "FFFFFF";
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start);
        _errors = _process.StandardError.ReadToEndAsync();
        _reading = Task.Run(ReadAsync);
    }

    public int FixPort => int.Parse(WaitFor(@"FIX on \S+:(\d+) ").Groups[1].Value);

    public int HttpPort => int.Parse(WaitFor(@"HTTP on \S+:(\d+)").Groups[1].Value);

    /// <summary>Runs a command to its end.</summary>
    public static (int ExitCode, string Output, string Errors) Run(params string[] arguments)
    {
        using var process = new VenueProcess(arguments);
        return process.WaitForExit();
    }

    /// <summary>Starts a venue on free ports and a clock that stands still. It is ready once a port is known.</summary>
    public static VenueProcess Serve(string data, string[]? flags = null, params (string, string)[] environment) => new(
        [
            "serve", "--data", data, "--fix-port", "0", "--http-port", "0",
            "--clock", "2026-01-14T11:00:00-05:00", "--speed", "0", .. flags ?? [],
        ],
        environment);

    /// <summary>A client that is connected but has sent nothing.</summary>
    public WireClient Connect(string compId, FixVersion version = FixVersion.Fix44, long nextSeqNum = 1)
    {
        _clients.Add(new WireClient(() => FixPort, compId, version) { NextSeqNum = nextSeqNum });
        return _clients[^1].Connect();
    }

    /// <summary>Waits until standard output matches the pattern.</summary>
    public Match WaitFor(string pattern)
    {
        lock (_output)
        {
            while (!Regex.IsMatch(_output.ToString(), pattern))
            {
                if (_hasOutputEnded || !Monitor.Wait(_output, Patience))
                    Assert.Fail($"No '{pattern}' in:\n{_output}{(_hasOutputEnded ? _errors.Result : "")}");
            }

            return Regex.Match(_output.ToString(), pattern);
        }
    }

    public (int ExitCode, string Output, string Errors) WaitForExit()
    {
        Assert.That(_process.WaitForExit(Patience) && _reading.Wait(Patience), "The process did not end.");
        return (_process.ExitCode, _output.ToString(), _errors.Result.Replace(Environment.NewLine, "\n"));
    }

    /// <summary>Sends SIGTERM, and does not wait.</summary>
    public void Terminate() => Signal("TERM");

    public void Signal(string name)
    {
        if (OperatingSystem.IsWindows())
            Assert.Ignore("Windows cannot send a signal to one process.");

        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>As kill -9: the process gets no chance to tidy up.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _clients.ForEach(client => client.Dispose());
        Task.WaitAll(_reading, _errors);
        _process.Dispose();
    }

    private async Task ReadAsync()
    {
        while (!_hasOutputEnded)
        {
            var line = await _process.StandardOutput.ReadLineAsync();
            lock (_output)
            {
                _hasOutputEnded = line is null;
                _output.Append(_hasOutputEnded ? "" : $"{line}\n");
                Monitor.PulseAll(_output);
            }
        }
    }
}
