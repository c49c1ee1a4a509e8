using Venue.Cli.Flags;
using Venue.Engine.Values;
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
        var histogram = command.Flag<string?>(
            "--histogram", "Write each second's latencies to this file, in HdrHistogram's log format.", "FILE");
        var merge = command.Flag<string[]>(
            "--merge", "Send nothing, and make one report of the --json or --histogram files of several runs.",
            "FILES");
        merge.AllowMultipleArgumentsPerToken = true;
        merge.Arity = ArgumentArity.OneOrMore;
        command.SetAction(async (given, cancel) =>
        {
            var runs = given.GetValue(merge) ?? [];
            var idle = command.Options.Except([merge, json, html, histogram, .. options.ThresholdFlags])
                .FirstOrDefault(flag => InjectOptions.IsGiven(given, flag));
            if (runs.Length > 0 && idle is not null)
                throw new RefusedException($"{idle.Name} cannot be used with --merge, which sends nothing.");
            if (given.Output(histogram) is { } target
                && runs.Select(Path.GetFullPath).Contains(Path.GetFullPath(target)))
                throw new RefusedException($"--histogram would overwrite {target}; name another file.");

            var plan = runs.Length == 0 ? options.Read(given) : null;
            var report = given.Output(html);
            using var messages = given.Output(log) is { } path ? new MessageFile(path) : null;
            await using var intervals = given.Output(histogram) is { } file ? File.CreateText(file) : null;
            var latencies = intervals is null ? null : new HistogramLog(intervals);
            var result = plan is null
                ? MergedRuns.Of(runs, options.Thresholds(given), latencies)
                : await LoadRun.RunAsync(
                    plan with { Connection = plan.Connection with { Log = messages } }, Console.Error, cancel,
                    latencies);
            latencies?.End(result);
            foreach (var line in given.GetValue(json) ? [result.ToJson()] : Figures.Summary(result))
                Console.WriteLine(FixText.Printable(line));
            foreach (var line in given.GetValue(json)
                ? result.Notes.Concat(result.Missed).Prepend(result.Warning).OfType<string>()
                : [])
                Console.Error.WriteLine(FixText.Printable(line));
            if (report is not null)
                await File.WriteAllTextAsync(report, HtmlReport.Of(result), CancellationToken.None);

            cancel.ThrowIfCancellationRequested();
            return result.Error is { } error ? throw new ClientException(error) : result.Passed ? 0 : ThresholdMissed;
        });
        return command;
    }
}
