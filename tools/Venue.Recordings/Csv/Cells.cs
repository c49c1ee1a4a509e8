using Venue.Engine.Values;
using Venue.Runtime.Imports;

namespace Venue.Recordings.Csv;

/// <summary>The cells of one line after another. It makes no strings, since a file may have a billion cells.</summary>
internal sealed class Cells(char separator)
{
    private readonly List<Range> _ranges = [];

    public char Separator => separator;

    public string Text { get; private set; } = "";

    public int Line { get; private set; }

    public int Count => _ranges.Count;

    public bool IsRemark => IsRemarkLine(Text);

    /// <summary>Empty for a column that the file or the row lacks.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < _ranges.Count ? Bare(Text.AsSpan(_ranges[column])) : [];

    /// <summary>A blank row, a comment or a ruled line.</summary>
    public static bool IsRemarkLine(string text) => text.StartsWith('#') || !text.Any(char.IsAsciiLetterOrDigit);

    public Cells Read(int line, string text)
    {
        Line = line;
        Text = text;
        _ranges.Clear();
        var start = 0;
        var isQuoted = false;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
                isQuoted = !isQuoted;
            if (text[i] != separator || isQuoted)
                continue;

            if (separator != ' ' || i > start)
                _ranges.Add(start..i);
            start = i + 1;
        }

        _ranges.Add(start..);
        return this;
    }

    /// <summary>A cell as text. The line has a character for each byte.</summary>
    public string Decoded(int column)
    {
        var cell = this[column].ToString();
        if (System.Text.Ascii.IsValid(cell))
            return cell;

        var bytes = System.Text.Encoding.Latin1.GetBytes(cell);
        return (System.Text.Unicode.Utf8.IsValid(bytes) ? System.Text.Encoding.UTF8.GetString(bytes) : cell)
            .Replace("\u200B", "").Trim();
    }

    public CsvRow ToRow() => new(Line, [.. Enumerable.Range(0, Count).Select(Decoded)]);

    public RefusedException Refused(string problem) => Rows.Refused(Line, problem);

    /// <summary>Without padding, quotes, or the marks with which a spreadsheet keeps a cell as text.</summary>
    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> cell) =>
        cell is [> '=' or (>= '-' and <= '9'), .., > '\''] ? cell : cell.Trim(" \t\"'=");
}
