using Venue.Cli.Flags;
using Venue.Engine.Values;

namespace Venue.Cli.Commands;

internal static class InitCommand
{
    public const string DefaultFile = "venue.toml";

    public static Command Create()
    {
        var command = new Command("init", "Write a commented configuration file.");
        var file = command.Operand<string?>("file", $"The file to write. Default: {DefaultFile}.", optional: true);
        command.SetAction(given =>
        {
            var path = given.GetValue(file) is { Length: > 0 } named ? named : DefaultFile;
            if (Path.Exists(path))
                throw new RefusedException($"{path} exists already; name another file, or remove that one.");

            using (var template = typeof(InitCommand).Assembly.GetManifestResourceStream(DefaultFile)!)
            using (var copy = new FileStream(path, FileMode.CreateNew))
                template.CopyTo(copy);
            Console.WriteLine($"Wrote {path}. Edit it, then run: venue serve --config {path}");
        });
        return command;
    }
}
