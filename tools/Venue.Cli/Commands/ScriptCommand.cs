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
        var files = command.Operand<string[]>("files", "Scripts, or folders of .def files.");
        files.Arity = ArgumentArity.OneOrMore;
        var host = command.Flag<string>("--host", "The acceptor's host.", "HOST").Default("127.0.0.1");
        var port = command.Flag<int>("--port", "Its FIX port.", "PORT").Default(VenueSettings.DefaultFixPort);
        var exact = command.Flag<bool>("--exact", "Compare lengths, Text, 141 and the order of fields too, and allow no others.");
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
            var player = new ScriptPlayer(acceptor, given.GetValue(exact), given.Time(timeout)!.Value);
            return await player.PlayAsync(scripts, Console.Out, cancel) == 0 ? 0 : 1;
        });
        return command;
    }

    private static string[] Files(string path) =>
        !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*.def") is [_, ..] found ? [.. found.Order(StringComparer.Ordinal)]
        : throw new RefusedException($"The folder {path} has no .def files; name a script.");
}
