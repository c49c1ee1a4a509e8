using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Reports;
using Venue.FixSpec.Sessions;
using Venue.Hosting.Configuration;
using Venue.Scripts.Playing;

namespace Venue.Cli.Commands;

internal static class ScriptCommand
{
    public static Command Create()
    {
        var command = new Command(
            "script", "Run send-and-expect scripts, such as QuickFIX's .def files, against a FIX acceptor.");
        var files = command.Operand<string[]>("files", "Scripts, or folders of .def and .script files.");
        files.Arity = ArgumentArity.OneOrMore;
        var host = command.Flag<string>("--host", "The acceptor's host name or address.", "HOST").Default("127.0.0.1");
        var port = command.Flag<int>(
            "--port", "The acceptor's FIX port.", "PORT").Default(VenueSettings.DefaultFixPort);
        var exact = command.Flag<bool>(
            "--exact",
            "Also compare lengths, times, Text(58), ResetSeqNumFlag(141) and the order of fields, and allow no "
            + "extra fields.");
        var lenient = command.Flag<bool>(
            "--lenient",
            "In .def scripts too, compare numbers by value, skip heartbeats and do not compare MsgSeqNum(34).");
        var junit = command.Flag<string?>("--junit", "Write the results to this file as JUnit XML.", "FILE");
        var timeout = command.Flag<string?>(
            "--timeout", "How long each step may wait, such as 500ms or 2m.", "TIME").Default("20s");
        var tls = command.Flag<bool>("--tls", "Connect with TLS. --tls-ca and --tls-cert imply this.");
        var certificates = new TlsFlags(command);
        command.SetAction(async (given, cancel) =>
        {
            var scripts = given.GetRequiredValue(files).SelectMany(Scripts).ToList();
            var acceptor = new ClientSettings(
                given.GetRequiredValue(host), Options.Port(given.GetValue(port), port.Name), FixVersion.Fix44, "", "")
            {
                Tls = given.GetValue(tls) || certificates.IsGiven(given)
                    ? certificates.Read(given, given.GetRequiredValue(host))
                    : null,
            };
            var comparison = (given.GetValue(exact), given.GetValue(lenient)) switch
            {
                (true, true) => throw new RefusedException("--exact cannot be used with --lenient; leave one out."),
                (true, _) => Comparison.Exact,
                (_, true) => Comparison.Lenient,
                _ => Comparison.Usual,
            };
            var report = given.Output(junit);
            var began = DateTimeOffset.UtcNow;
            var cases = await new ScriptPlayer(acceptor, comparison, given.Time(timeout)!.Value)
                .PlayAsync(scripts, Console.Out, cancel);
            if (report is not null)
                await File.WriteAllTextAsync(report, JUnit.Of("venue script", began, cases), CancellationToken.None);
            return cases.TrueForAll(each => each.Verdict == JUnitVerdict.Passed) ? 0 : 1;
        });
        return command;
    }

    private static Script[] Scripts(string path) =>
        !Directory.Exists(path) ? [Script.Read(path)]
        : Directory.GetFiles(path)
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".DEF" or ".SCRIPT")
            .ToList() is [_, ..] found
            ? [.. found.Order(StringComparer.Ordinal).Select(Script.ReadAmongOthers)]
        : throw new RefusedException($"The folder {path} has no .def or .script files; name a script.");
}
