using Venue.Cli.Flags;
using Venue.Gateway.Sessions;

namespace Venue.Cli.Commands;

internal static class PasswordCommand
{
    public static Command Create()
    {
        var command = new Command(
            "password", "Read a password from standard input, and print its hash for the `password_hash` key.");
        command.SetAction(_ => Console.WriteLine(Credential.Of(PasswordPrompt.Ask()).Encoded));
        return command;
    }
}
