namespace Venue.Engine.Values;

/// <summary>One item of a command that carries many, with the line of the file that it came from, if any.</summary>
internal sealed record Row<T>(T Item, int? Line = null);

internal static class Rows
{
    public const string Outcome = " Nothing was imported.";

    /// <summary>Runs a check on each row, and names the line of the first that is refused.</summary>
    public static void CheckEach<T>(this IEnumerable<Row<T>> rows, Action<T> check)
    {
        foreach (var row in rows)
        {
            try
            {
                check(row.Item);
            }
            catch (RefusedException refusal) when (row.Line is { } line)
            {
                throw Refused(line, refusal.Message);
            }
        }
    }

    public static RefusedException Refused(int line, string problem) =>
        new($"Line {line}: {problem}{Outcome}");
}
