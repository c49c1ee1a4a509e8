using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Runtime.Imports;

internal enum ImportKind
{
    Fixings,
    Prices,
    Positions,
    SubAccounts,
    Instruments,
}

/// <summary>What a file may leave open, for the user to say.</summary>
internal sealed record ImportOptions(DateOrder? Dates = null, DecimalMark? Decimal = null, string? Series = null);

/// <summary>Turns a CSV file into one command, which applies whole or not at all.</summary>
internal static class CsvImport
{
    private const int LongestName = 64;

    private static readonly Column Symbol = new(
        "symbol", "mnemonic", "trading symbol", "contract", "instrument", "future", "ticker");
    private static readonly Column Price = new(
        "price", "reference price", "reference", "prior settlement", "settlement price", "settlement", "settle");

    // In a file of positions, a value is that of the whole position.
    private static readonly Column PriceOrValue = new([.. Price.Names, "value"]);
    private static readonly Column OpeningPrice = new(["opening price", .. Price.Names, "average price", "avg price"]);
    private static readonly Column Side = new("side", "direction", "long/short", "buy/sell", "l/s", "b/s");
    private static readonly Column Firm = new("firm", "member", "clearing member", "member firm");
    private static readonly Column Account = new("account", "position account", "acct");
    private static readonly Column SubAccount = new("sub-account", "sub acct", "sub");
    private static readonly Column Quantity = new("quantity", "qty", "position", "net position", "net", "lots");

    public static (OperatorCommand Command, int Rows) Read(
        ImportKind kind, byte[] file, ImportOptions options, Catalogue catalogue, KnownSymbols symbols) => kind switch
        {
            ImportKind.Fixings when FixingsImport.Read(file, options, catalogue) is var fixings =>
                (fixings, fixings.Rows.Count),
            ImportKind.Prices when Prices(file, options, symbols) is var rows => (new SetPrices(rows), rows.Count),
            ImportKind.Positions when Positions(file, options, symbols) is var rows =>
                (new OpenPositions(rows), rows.Count),
            ImportKind.SubAccounts when SubAccounts(file, options, symbols) is var rows =>
                (new SetSubAccounts(rows), rows.Count),
            ImportKind.Instruments when InstrumentsImport.Read(file, options) is var list => (list, list.Rows.Count),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static List<Row<SetPrice>> Prices(byte[] file, ImportOptions options, KnownSymbols symbols)
    {
        var table = CsvTable.Read(file, "symbol,price", Symbol, PriceOrValue);
        var symbol = table.Find(Symbol);
        var price = table.Find(PriceOrValue);
        var numbers = new NumberStyle(table, options.Decimal, price);
        var rows = Each(table, row =>
            new SetPrice(SymbolIn(row, symbol, symbols), PriceKind.Reference, numbers.Number(row, price)));
        var first = new Dictionary<string, decimal>();
        rows.CheckEach(row => _ = first.TryAdd(row.Symbol, row.Value) || first[row.Symbol] == row.Value
            ? 0
            : throw new RefusedException($"{row.Symbol} has another price further up; remove one."));
        return rows;
    }

    private static List<Row<OpeningPosition>> Positions(byte[] file, ImportOptions options, KnownSymbols symbols)
    {
        var table = CsvTable.Read(file, "firm,account,symbol,quantity,price", Firm, Symbol, Quantity);
        var firm = table.Find(Firm);
        var account = table.Find(Account);
        var symbol = table.Find(Symbol);
        var quantity = table.Find(Quantity);
        var price = table.Find(OpeningPrice);
        if (table.Find(Side) >= 0)
            throw table.Header.Refused(
                "A side column is not read; remove it, and write short positions as negative quantities.");

        var numbers = new NumberStyle(table, options.Decimal, price, quantity);
        return Each(table, row => new OpeningPosition(
            Name(row, firm, "firm"), row[account].Length == 0 ? "" : Name(row, account, "account"),
            SymbolIn(row, symbol, symbols),
            numbers.Quantity(row, quantity, symbols.HasWholeLots(SymbolIn(row, symbol, symbols))),
            row[price].Length == 0 ? null : numbers.Number(row, price)));
    }

    private static List<Row<SubAccountLine>> SubAccounts(byte[] file, ImportOptions options, KnownSymbols symbols)
    {
        var table = CsvTable.Read(file, "firm,account,sub-account,symbol,quantity", Firm, SubAccount, Symbol, Quantity);
        var firm = table.Find(Firm);
        var account = table.Find(Account);
        var subAccount = table.Find(SubAccount);
        var symbol = table.Find(Symbol);
        var quantity = table.Find(Quantity);
        var numbers = new NumberStyle(table, options.Decimal, quantity);
        return Each(table, row => new SubAccountLine(
            Name(row, firm, "firm"), row[account].Length == 0 ? null : row[account], SymbolIn(row, symbol, symbols),
            Name(row, subAccount, "sub-account"),
            numbers.Quantity(row, quantity, symbols.HasWholeLots(SymbolIn(row, symbol, symbols)))));
    }

    private static List<Row<T>> Each<T>(CsvTable table, Func<CsvRow, T> read) =>
        [.. table.Rows.Select(row => new Row<T>(read(row), row.Line))];

    private static string SymbolIn(CsvRow row, int column, KnownSymbols symbols) =>
        symbols.Spell(Name(row, column, "symbol"));

    private static string Name(CsvRow row, int column, string what) => row[column] switch
    {
        { Length: 0 or > LongestName } => throw row.Refused($"The {what} must have 1 to {LongestName} characters."),
        var name when name.Any(char.IsControl) =>
            throw row.Refused($"The {what} has a line break or control character; remove it."),
        var name => name,
    };
}
