using System.Globalization;

namespace Venue.Recordings.Csv;

internal enum LobsterEvent
{
    Submission = 1,
    Reduction,
    Deletion,
    Execution,
    HiddenExecution,
    Cross,
    Halt,
}

/// <summary>One line of a LOBSTER message file.</summary>
/// <param name="IsBuy">The side of the resting order.</param>
internal readonly record struct LobsterRow(
    decimal Seconds, LobsterEvent Event, decimal OrderId, decimal Size, decimal Price, bool IsBuy)
{
    public const string Advice = "write seconds, event (1 to 7), order id, size, price times 10000 and side (1 or -1), "
        + "like 34200.01,1,7,100,5853300,1.";

    private const int Columns = 6;
    private const decimal PriceScale = 10_000;
    private const decimal Largest = 1e18m;

    /// <summary>LOBSTER names its files after the ticker, and has it nowhere else.</summary>
    public static string SymbolOf(string path) => Path.GetFileName(path).Split('_', '-', '.')[0];

    /// <summary>True of a damaged event too, which must be refused and not taken for a heading.</summary>
    public static bool IsEvent(string line) =>
        line.Split(SeparatorOf(line)).Count(cell => cell.Any(char.IsDigit) && !cell.Any(char.IsLetter)) >= 4;

    /// <summary>Null if the line is not an event.</summary>
    public static LobsterRow? Read(string line)
    {
        Span<decimal> numbers = stackalloc decimal[Columns];
        var count = 0;
        foreach (var range in line.AsSpan().Split(SeparatorOf(line)))
        {
            var cell = line.AsSpan(range).Trim("\" ");
            if (count == Columns || (count == 0 && cell.IsWhiteSpace()))
                continue;

            // Where a spreadsheet separates by something else, a comma is its decimal point.
            cell = count == 0 && cell.Contains(',') ? cell.ToString().Replace(',', '.') : cell;
            if (!decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                || Math.Abs(number) > Largest || (count > 0 && !decimal.IsInteger(number)))
                return null;

            numbers[count++] = number;
        }

        return numbers
            is [var seconds, >= 1 and <= (int)LobsterEvent.Halt, var id, >= 0 and var size, var price, 1 or -1]
            ? new LobsterRow(seconds, (LobsterEvent)(int)numbers[1], id, size, price / PriceScale, numbers[^1] > 0)
            : null;
    }

    private static char SeparatorOf(string line) =>
        line.AsSpan().IndexOfAny(";\t|") is >= 0 and var at ? line[at] : ',';
}
