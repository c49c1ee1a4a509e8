using System.Text;
using Venue.Cli.Flags;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.Scripts.Logs;
using Venue.Scripts.Searching;

namespace Venue.Cli.Commands;

internal sealed class DecodeCommand(Command command)
{
    private const int FoundBadMessages = 2;

    private readonly Argument<string[]> _files = command.Operand<string[]>(
        "files", "The log. Several files are merged by time. Leave them out, or give -, to read standard input.");
    private readonly Option<string[]> _where = command.Flag<string[]>(
        "--where",
        "Only the messages with these fields, such as \"ExecutionReport OrdStatus=Rejected\". If it is repeated, any "
            + "will do.",
        "FIELDS");
    private readonly Option<string?> _order =
        command.Flag<string?>("--order", "Only the story of the order that has had this ClOrdID or OrderID.", "ID");
    private readonly Option<bool> _brief = command.Flag<bool>("--brief", "Print a line for each message.");
    private readonly Option<bool> _summary =
        command.Flag<bool>("--summary", "Print counts, the reasons for rejects, and answer times.");
    private readonly Option<bool> _json = command.Flag<bool>("--json", "Print each message as JSON, on one line.");
    private readonly Option<bool> _check =
        command.Flag<bool>("--check", $"Exit with {FoundBadMessages} if any message is flagged.");
    private readonly LogOptions _log = new(command);

    public static Command Create()
    {
        var command = new Command(
            "decode",
            "Search a FIX log, and print it with the names of messages, fields and values. Wrong lengths and "
            + "checksums are flagged.");
        var decode = new DecodeCommand(command);
        command.SetAction(given => LogOptions.Printing(output => decode.Run(given, output)));
        return command;
    }

    /// <summary>A log is read as bytes, and a terminal gives UTF-8.</summary>
    private static string AsBytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    private int Run(ParseResult given, TextWriter output)
    {
        var isJson = given.GetValue(_json);
        var isBrief = given.GetValue(_brief);
        var summary = given.GetValue(_summary) ? new LogSummary() : null;
        if (isJson && (isBrief || summary is not null))
            throw new RefusedException("--json prints whole messages; leave out --brief and --summary.");

        using var log = _log.Open(given, given.GetValue(_files) ?? []);
        var printer = new LogPrinter(output);
        var shown = 0L;
        var flagged = 0L;
        foreach (var logged in Chosen(given, log))
        {
            var names = FixNames.For(logged[QuickFix.Fields.Tags.BeginString], log.Dictionary);
            var faults = LogPrinter.Faults(logged, names);
            shown++;
            flagged += faults.Count > 0 ? 1 : 0;
            summary?.Add(logged, names);
            if (isJson)
                output.WriteLine(ShortForms.Json(logged, names, faults));
            else if (isBrief)
                output.WriteLine(
                    ShortForms.Brief(logged, names) + string.Concat(faults.Select(fault => $"  BAD {fault}")));
            else if (summary is null)
                printer.Print(logged, names);

            if (log.IsPipe)
                output.Flush();
        }

        summary?.Write(output);
        var count = shown == log.Count ? $"{shown:N0}" : $"{shown:N0} of {log.Count:N0}";
        if (!isJson)
            output.WriteLine($"{count} message{(log.Count == 1 ? "" : "s")}, {flagged:N0} flagged.");
        return given.GetValue(_check) && flagged > 0 ? FoundBadMessages : 0;
    }

    private IEnumerable<LoggedMessage> Chosen(ParseResult given, LogFiles log)
    {
        var names = FixNames.For(FixVersion.Fix44, log.Dictionary);
        var patterns = (given.GetValue(_where) ?? [])
            .Select(text => MessagePattern.Parse(AsBytes(text), names))
            .ToList();
        if (given.GetValue(_order) is { } id)
        {
            return LogSearch.Order(log, AsBytes(id))
                .Where(logged => patterns.Count == 0 || patterns.Exists(pattern => pattern.Matches(logged.Message)));
        }

        return patterns.Count == 0 ? log.Read() : LogSearch.Where(log, patterns);
    }
}
