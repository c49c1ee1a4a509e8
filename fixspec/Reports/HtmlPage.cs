using System.Net;
using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Reports;

/// <summary>The frame of every report: one page with no script, which loads nothing else.</summary>
internal static class HtmlPage
{
    public static string Of(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Text(title)}</title>
        <style>{Style()}</style>
        </head>
        <body>
        {body}
        </body>
        </html>

        """;

    /// <summary>Every value on a page passes through this.</summary>
    public static string Text(string? text) => WebUtility.HtmlEncode(FixText.Printable(text ?? ""));

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    public static string Verdict(bool isPass) =>
        isPass ? "<span class=\"badge Passed\">passed</span>" : "<span class=\"badge Failed\">not passed</span>";

    public static string Reason(string? text) =>
        string.IsNullOrEmpty(text) ? "" : $"<p class=\"reason\">{Text(text)}</p>";

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
