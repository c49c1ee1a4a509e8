using Venue.Client;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Hosting.Configuration;
using Venue.Scripts.Playing;

namespace Venue.Cli.Commands;

internal static class ScriptCommand
{
    public static Command Create()
    {
        var command = new Command("script", "Play send-and-expect scripts, such as QuickFIX's .def files, against a FIX acceptor.");
        var files = command.Operand<string[]>("files", "Scripts, or folders of .def and .script files.");
        files.Arity = ArgumentArity.OneOrMore;
        var host = command.Flag<string>("--host", "The acceptor's host.", "HOST").Default("127.0.0.1");
        var port = command.Flag<int>("--port", "Its FIX port.", "PORT").Default(VenueSettings.DefaultFixPort);
        var exact = command.Flag<bool>("--exact", "Compare lengths, Text, 141 and the order of fields too, and allow no others.");
        var lenient = command.Flag<bool>("--lenient", "Compare numbers as numbers, and pass over heartbeats.");
        var junit = command.Flag<string?>("--junit", "Write the results for a CI server.", "FILE");
        var timeout = command.Flag<string?>("--timeout", "How long to wait at each step.", "TIME").Default("20s");
        var tls = command.Flag<bool>("--tls", "Connect with TLS.");
        var certificates = new TlsFlags(command);
        command.SetAction(async (given, cancel) =>
        {
            var scripts = given.GetRequiredValue(files).SelectMany(Files).Select(Script.Read).ToList();
            var acceptor = new ClientSettings(
                given.GetRequiredValue(host), Options.Port(given.GetValue(port), port.Name), FixVersion.Fix44, "", "")
            {
                Tls = given.GetValue(tls) || certificates.IsGiven(given) ? certificates.Read(given, given.GetRequiredValue(host)) : null,
            };
            var comparison = (given.GetValue(exact), given.GetValue(lenient)) switch
            {
                (true, true) => throw new RefusedException("--exact does not go with --lenient; leave one out."),
                (true, _) => Comparison.Exact,
                (_, true) => Comparison.Lenient,
                _ => Comparison.Usual,
            };
            var (report, began) = (given.Output(junit), DateTimeOffset.UtcNow);
            var cases = await new ScriptPlayer(acceptor, comparison, given.Time(timeout)!.Value).PlayAsync(scripts, Console.Out, cancel);
            if (report is not null)
                await File.WriteAllTextAsync(report, JUnit.Of("venue script", began, cases), CancellationToken.None);
            return cases.TrueForAll(each => each.Verdict == JUnitVerdict.Passed) ? 0 : 1;
        });
        return command;
    }

    private static string[] Files(string path) =>
        !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path).Where(file => Path.GetExtension(file).ToUpperInvariant() is ".DEF" or ".SCRIPT").ToList() is [_, ..] found
            ? [.. found.Order(StringComparer.Ordinal)]
        : throw new RefusedException($"The folder {path} has no .def or .script files; name a script.");
}
