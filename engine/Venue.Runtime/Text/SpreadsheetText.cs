using System.Text.RegularExpressions;

namespace Venue.Runtime.Text;

/// <summary>Keeps text as text in a spreadsheet, with the apostrophe that spreadsheets themselves use for it.</summary>
internal static partial class SpreadsheetText
{
    private const string Formula = @"\s*[=+\-@]|[\t\r\n]";

    /// <summary>Digits that would lose a leading zero or their last places.</summary>
    private const string Digits = "0[0-9]+|[0-9]{12,}";

    /// <summary>
    /// Digits with signs that make them an amount, a date or a time: 1,000, 50%, (5), 1e-5, 3/4, 9:30 PM.
    /// </summary>
    private const string Figure = @"(?![0-9]+$)[\s($£¥€.]*[0-9][0-9\s.,/:%)\-]*(e[+\-]?[0-9]+|[ap]m)?";

    /// <summary>A month's name with a number: MAR26, 1-Dec.</summary>
    private const string Date = @"(?=.*[0-9])[0-9\s/\-]*(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?"
        + @"|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)[0-9\s,/\-]*";

    public static string Protect(string text) => Altered().IsMatch(text) ? $"'{text}" : text;

    public static string Unprotect(string cell) => cell is ['\'', .. var text] && Altered().IsMatch(text) ? text : cell;

    /// <summary>A formula, or a number, date or truth value that would not come back as it was written.</summary>
    [GeneratedRegex($"^'*({Formula}|({Digits}|{Figure}|{Date}|true|false)$)", RegexOptions.IgnoreCase)]
    private static partial Regex Altered();
}
