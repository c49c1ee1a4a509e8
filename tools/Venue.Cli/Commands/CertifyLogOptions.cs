using Venue.Certifier.Logs;
using Venue.Cli.Flags;
using Venue.Engine.Values;

namespace Venue.Cli.Commands;

/// <summary><c>venue certify --log</c>, which grades a recording in place of a live client.</summary>
internal sealed class CertifyLogOptions(Command command)
{
    private readonly Option<string[]> _logs = command.Flag<string[]>(
        "--log", "Grade both sides of this FIX log instead of a live client. It may be repeated.", "FILE");
    private readonly LogOptions _options = new(command);

    public bool IsChosen(ParseResult given) => given.GetValue(_logs) is [_, ..];

    /// <param name="given">The command line.</param>
    /// <param name="more">Further logs, as a shell's wildcard leaves them after the first.</param>
    /// <param name="html">The HTML report's path.</param>
    /// <param name="junit">The XML report's path.</param>
    /// <param name="stop">Ends the reading.</param>
    public int Run(ParseResult given, string[] more, string html, string junit, CancellationToken stop)
    {
        string[] paths = [.. given.GetRequiredValue(_logs), .. more];
        if (paths.Append(junit).Append(html).GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1)
            is { } twice)
            throw new RefusedException($"{twice.First()} is named twice; give each log and report its own file.");

        using var page = CertifyCommand.Report(html);
        using var xml = CertifyCommand.Report(junit);
        using var log = _options.Open(given, paths);
        var grader = new LogGrader(log.Dictionary);
        foreach (var logged in log.Read())
        {
            stop.ThrowIfCancellationRequested();
            grader.Take(logged);
        }

        grader.Finish();
        var reports = new LogReports(log.Name, grader);
        page.Write(reports.Html());
        xml.Write(reports.Xml());
        reports.Write(Console.Out);
        Console.WriteLine($"{(reports.IsPass ? "PASSED" : "NOT PASSED")}: {reports.Summary}. Reports: {html}, {junit}");
        return reports.IsPass ? 0 : 1;
    }
}
