namespace Venue.Cli.Flags;

/// <summary>The flags that settle what a CSV file leaves open.</summary>
internal sealed class ImportFlags(Command command)
{
    public Option<string?> Dates { get; } = command.Flag<string?>(
        "--dates", "How to read a date such as 03/04/2026, if the file is ambiguous.", "day-first|month-first");

    public Option<string?> Decimal { get; } = command.Flag<string?>(
        "--decimal", "The decimal separator in a number such as 1.234, if the file is ambiguous.", "point|comma");

    public Option<string?> Series { get; } =
        command.Flag<string?>("--series", "The name of the series, for a fixings file that does not give it.", "NAME");
}
