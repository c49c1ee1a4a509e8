namespace Venue.Cli.Flags;

/// <summary>An order's terms on the command line, whether it then goes over FIX or through the API.</summary>
internal sealed class OrderArguments(Command command)
{
    private readonly Argument<string> _quantity = command.Operand<string>(
        "quantity", "The quantity, such as 5 or 0.25.");
    private readonly Argument<string> _symbol = command.Operand<string>(
        "symbol", "The instrument, such as TEST or CTH26.");

    private readonly Argument<string?> _price =
        command.Operand<string?>("price", "The limit price. Leave it out for a market order.", optional: true);

    private readonly Option<string> _timeInForce =
        command.Flag<string>("--tif", "The time in force: day, gtc, ioc or fok.", "TIF").Default("day");

    private readonly Option<string?> _account = command.Flag<string?>("--account", "The order's Account(1).", "NAME");

    public (decimal Quantity, string Symbol, decimal? Price, string TimeInForce, string? Account) Read(
        ParseResult given) => (
            Options.Number(given.GetRequiredValue(_quantity), "quantity"),
            given.GetRequiredValue(_symbol),
            given.GetValue(_price) is { } limit ? Options.Number(limit, "price") : null,
            given.GetRequiredValue(_timeInForce),
            given.GetValue(_account));
}
