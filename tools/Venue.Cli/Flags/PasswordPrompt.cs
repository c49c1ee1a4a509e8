using Spectre.Console;
using Venue.Engine.Values;

namespace Venue.Cli.Flags;

internal static class PasswordPrompt
{
    public static string Ask()
    {
        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        var password = Console.IsInputRedirected
            ? Console.ReadLine()
            : terminal.Prompt(new TextPrompt<string>("Password:").Secret());
        return string.IsNullOrEmpty(password)
            ? throw new RefusedException("Give a password on standard input.")
            : password;
    }
}
