using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Venue.Hosting.Configuration;
using Venue.Tests.Support;

namespace Venue.Tests.Docs;

/// <summary>Types a guide's commands in an empty folder, with free ports in place of 9878 and 8080.</summary>
internal sealed class Terminal : IDisposable
{
    private const string FromClient = "# the client prints\n";

    private const string TokenVariable = "VENUE_ADMIN_TOKEN";

    private readonly ScratchFolder _folder = new();
    private readonly Dictionary<string, string> _environment = [];
    private readonly List<VenueProcess> _running = [];
    private VenueProcess _server;

    public void Save(CodeBlock block)
    {
        Assert.That(block.FileName, Is.Not.Null, $"Name the file before this block:\n{block.Text}");
        var earlier = block.IsAddition ? File.ReadAllText(_folder[block.FileName]) : "";
        _folder.Write(block.FileName, earlier + block.Text);
    }

    /// <summary>Lines before the first command are what the running venue, or the latest client, has printed.</summary>
    public void Play(string transcript)
    {
        var parts = Regex.Split(transcript.Replace("\\\n", ""), @"^\$ (.*)\n", RegexOptions.Multiline);
        if (parts[0].StartsWith(FromClient, StringComparison.Ordinal))
            _running[^1].WaitFor(Pattern(parts[0][FromClient.Length..]));
        else if (parts[0].Length > 0)
            _server.WaitFor(Pattern(parts[0]));
        foreach (var typed in parts.Skip(1).Chunk(2))
            Type(line: typed[0], expected: Pattern(typed[1]));
    }

    public void Dispose()
    {
        StopAll();
        _folder.Dispose();
    }

    /// <summary>The lines must come in this order, with any others between them. Padding does not count.</summary>
    private static string Pattern(string lines) => string.Concat(
        lines.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => Regex.Replace(Regex.Escape(line), @"(\\ )+", " +").Replace("…", ".*"))
            .Select(line => $@"(?>(?:.*\n)*? *{Regex.Replace(line, "9878|8080", @"\d+")} *\n)")
            .Prepend(@"\A"));

    private static bool Listens(string[] arguments) =>
        arguments[0] is "serve" or "simulate" or "certify" && !arguments.Contains("--acceptor");

    private void Type(string line, string expected)
    {
        var (command, comment) = line.Split(" # ") is [var before, var after] ? (before, after) : (line, "");
        string[] words = [.. Regex.Matches(command, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"'))];
        switch (words)
        {
            case ["export", .. var settings]:
                foreach (var setting in settings.Select(each => each.Split('=', 2)))
                    _environment[setting[0]] = setting[1];
                break;
            case ["unset", var name]:
                _environment.Remove(name);
                break;
            case ["openssl", .. var arguments]:
                RunOpenSsl(arguments);
                break;
            case ["venue", .. var arguments] when comment.StartsWith("leave it running", StringComparison.Ordinal):
                LeaveRunning(arguments).WaitFor(expected);
                break;
            case ["venue", .. var arguments]:
                Run(arguments, comment == "exits with 1" ? 1 : 0, expected);
                break;
            default:
                Assert.Fail($"This terminal cannot run: {line}");
                break;
        }
    }

    private void Run(string[] arguments, int exitCode, string expected)
    {
        var (ended, output, errors) = RunHere(arguments) ?? RunApart(arguments);
        Assert.That(ended, Is.EqualTo(exitCode), $"venue {string.Join(' ', arguments)}\n{output}{errors}");
        Assert.That(output, Does.Match(expected), output);
    }

    /// <summary>A process takes seconds to start, so a call that needs no folder of its own runs in this one.</summary>
    private (int, string, string)? RunHere(string[] arguments)
    {
        var hasOwnSurroundings = _environment.Keys.Any(name => name != TokenVariable)
            || arguments.Any(word =>
                word is "--data" or "--url" || Path.HasExtension(word) && File.Exists(_folder[word]));
        return arguments switch
        {
            _ when hasOwnSurroundings => null,
            ["order", ..] => CommandLine.Run(OnOwnPorts(arguments)),
            ["ctl", .. var words] when _environment.TryGetValue(TokenVariable, out var token) =>
                CommandLine.Ctl(_server.HttpPort, words, token),
            ["ctl", ..] =>
                CommandLine.Run([.. OnOwnPorts(arguments), "--data", _folder[VenueSettings.DefaultDataFolder]]),
            _ => null,
        };
    }

    private (int, string, string) RunApart(string[] arguments)
    {
        using var process = Start(arguments);
        return process.WaitForExit();
    }

    /// <summary>The reader has one port 9878, so a new venue takes the place of the last.</summary>
    private VenueProcess LeaveRunning(string[] arguments)
    {
        if (Listens(arguments))
            StopAll();
        _running.Add(Start(arguments));
        _server ??= _running[^1];
        return _running[^1];
    }

    private VenueProcess Start(string[] arguments) =>
        new(_folder.Path, OnOwnPorts(arguments), [.. _environment.Select(setting => (setting.Key, setting.Value))]);

    private string[] OnOwnPorts(string[] arguments)
    {
        return arguments[0] switch
        {
            "serve" or "simulate" => [.. arguments, .. Unless("--fix-port", 0), .. Unless("--http-port", 0)],
            "certify" when arguments.Contains("--serve") => [.. arguments, "--port", "0", "--http-port", "0"],
            "certify" when Listens(arguments) => [.. arguments, "--port", "0"],
            "inject" when arguments.Contains("--merge") => arguments,
            "order" or "inject" or "script" or "certify" =>
                [.. Replaced("9878", _server.FixPort), .. Unless("--port", _server.FixPort)],
            "ctl" =>
                [.. Replaced("8080", _server.HttpPort), .. Unless("--url", $"http://127.0.0.1:{_server.HttpPort}")],
            _ => arguments,
        };

        string[] Unless(string flag, object value) => arguments.Contains(flag) ? [] : [flag, $"{value}"];

        IEnumerable<string> Replaced(string usual, int port) =>
            arguments.Select(word => word.Replace(usual, $"{port}"));
    }

    private void RunOpenSsl(string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("openssl", arguments)
            {
                WorkingDirectory = _folder.Path,
                RedirectStandardError = true
            };
            using var process = Process.Start(start);
            var errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.Zero, errors);
        }
        catch (Win32Exception)
        {
            Assert.Ignore("The rest of this guide needs openssl.");
        }
    }

    private void StopAll()
    {
        _running.ForEach(process => process.Dispose());
        _running.Clear();
        _server = null;
    }
}
