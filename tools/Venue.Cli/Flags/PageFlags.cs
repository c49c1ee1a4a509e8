using Venue.Admin.Views;

namespace Venue.Cli.Flags;

/// <summary>The flags that narrow a list of products.</summary>
internal sealed class PageFlags(Command command)
{
    private readonly Option<string?> _search = command.Flag<string?>(
        "--search", "List only products with this text in a symbol, alias, name or security id.", "TEXT");
    private readonly Option<int?> _offset = command.Flag<int?>("--offset", "Skip this many products.", "N");
    private readonly Option<int?> _limit = command.Flag<int?>("--limit", "List at most this many products.", "N");

    public ProductPage Read(ParseResult given, string? product) =>
        new()
        {
            Product = product,
            Search = given.GetValue(_search),
            Offset = given.GetValue(_offset),
            Limit = given.GetValue(_limit)
        };

    public (string Name, object? Value)[] Query(ParseResult given, string? product = null) =>
        [
            ("product", product), ("search", given.GetValue(_search)), ("offset", given.GetValue(_offset)),
            ("limit", given.GetValue(_limit))
        ];
}
