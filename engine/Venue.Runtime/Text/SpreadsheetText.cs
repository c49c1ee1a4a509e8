using System.Text.RegularExpressions;

namespace Venue.Runtime;

/// <summary>Keeps text as text in a spreadsheet, with the apostrophe that spreadsheets themselves use for it.</summary>
internal static partial class SpreadsheetText
{
    public static string Protect(string text) => Altered().IsMatch(text) ? $"'{text}" : text;

    public static string Unprotect(string cell) => cell is ['\'', .. var text] && Altered().IsMatch(text) ? text : cell;

    /// <summary>A formula, or a number or date that would not come back as it was written.</summary>
    [GeneratedRegex(@"^'*(\s*[=+\-@]|[\t\r\n]|(0[0-9]+|[0-9]{12,}|[0-9]+([eE][0-9]+|([./\-:][0-9]+)+))$)")]
    private static partial Regex Altered();
}
