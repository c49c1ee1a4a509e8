namespace Venue.Cli;

/// <summary>The flags that settle what a CSV file leaves open.</summary>
internal sealed class ImportFlags(Command command)
{
    public Option<string?> Dates { get; } = command.Flag<string?>(
        "--dates", "How to read 03/04/2026, if the file does not show it.", "day-first|month-first");

    public Option<string?> Decimal { get; } = command.Flag<string?>(
        "--decimal", "How to read 1.234, if the file does not show it.", "point|comma");

    public Option<string?> Series { get; } = command.Flag<string?>(
        "--series", "The series of a fixings file that does not name it.", "NAME");
}
