using Venue.Cli.Flags;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Injector;
using Venue.Injector.Reports;

namespace Venue.Cli.Commands;

internal static class InjectCommand
{
    private const int ThresholdMissed = 2;

    public static Command Create()
    {
        var command = new Command(
            "inject", "Load-test a FIX acceptor, as in `venue inject --rate 5000 --duration 10s`.");
        var options = new InjectOptions(command);
        var json = command.Flag<bool>("--json", "Print the result as one JSON object.");
        var html = command.Flag<string?>("--html", "Write an HTML report with the latency curve.", "FILE");
        var log = command.Flag<string?>(
            "--log", "Write every message to this file, with passwords masked. This slows a fast run.", "FILE");
        command.SetAction(async (given, cancel) =>
        {
            var plan = options.Read(given);
            var report = given.Output(html);
            using var messages = given.Output(log) is { } path ? new MessageFile(path) : null;
            var result = await LoadRun.RunAsync(
                plan with { Connection = plan.Connection with { Log = messages } }, Console.Error, cancel);
            foreach (var line in given.GetValue(json) ? [result.ToJson()] : Figures.Summary(result))
                Console.WriteLine(FixText.Printable(line));
            foreach (var line in given.GetValue(json) ? result.Notes.Concat(result.Missed) : [])
                Console.Error.WriteLine(FixText.Printable(line));
            if (report is not null)
                await File.WriteAllTextAsync(report, HtmlReport.Of(result), CancellationToken.None);

            cancel.ThrowIfCancellationRequested();
            return result.Error is { } error ? throw new ClientException(error) : result.Passed ? 0 : ThresholdMissed;
        });
        return command;
    }
}
