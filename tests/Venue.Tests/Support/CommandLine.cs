using System.Text;
using Venue.Cli;

namespace Venue.Tests.Support;

/// <summary>Runs a command of the tool in this process, which spares a second of compiling for each.</summary>
internal static class CommandLine
{
    private static readonly AsyncLocal<TextWriter> Output = new();
    private static readonly AsyncLocal<TextWriter> Errors = new();

    static CommandLine()
    {
        Console.SetOut(new CommandWriter(Output, Console.Out));
        Console.SetError(new CommandWriter(Errors, Console.Error));
    }

    public static (int ExitCode, string Output, string Errors) Run(params string[] arguments) => Task.Run(async () =>
    {
        Output.Value = new StringWriter { NewLine = "\n" };
        Errors.Value = new StringWriter { NewLine = "\n" };
        return (await Tool.RunAsync(arguments), $"{Output.Value}", $"{Errors.Value}");
    }).Result;

    public static (int ExitCode, string Output, string Errors) Ctl(
        int httpPort, IEnumerable<string> words, string token = TestVenue.Token)
    {
        using var data = new ScratchFolder();
        data.Write("admin-token", token);
        return Run(["ctl", .. words, "--url", $"http://127.0.0.1:{httpPort}", "--data", data.Path]);
    }

    /// <summary>Sends what a command prints to the test that runs it.</summary>
    private sealed class CommandWriter(AsyncLocal<TextWriter> own, TextWriter otherwise) : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => (own.Value ?? otherwise).Write(value);

        public override void Write(string? value) => (own.Value ?? otherwise).Write(value);
    }
}
