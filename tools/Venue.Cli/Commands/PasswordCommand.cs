using Spectre.Console;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.Gateway.Sessions;

namespace Venue.Cli.Commands;

internal static class PasswordCommand
{
    public static Command Create()
    {
        var command = new Command(
            "password", "Read a password from standard input, and print its hash for the `password_hash` key.");
        command.SetAction(_ => Console.WriteLine(Credential.Of(Ask()).Encoded));
        return command;
    }

    public static string Ask()
    {
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        var password = Console.IsInputRedirected ? Console.ReadLine() : terminal.Prompt(new TextPrompt<string>("Password:").Secret());
        return string.IsNullOrEmpty(password) ? throw new RefusedException("Give a password on standard input.") : password;
    }
}
