namespace Venue.Runtime.Imports;

/// <summary>Finds the symbols in an instrument list, which often has a long name or a row number beside them.</summary>
internal static class SymbolColumn
{
    private const string Id = "id";

    /// <summary>Headers that mean a symbol wherever they are used.</summary>
    private static readonly Column Sure = new(
        "symbol", "ticker", "mnemonic", "trading symbol", "ticker symbol", "local symbol", "raw symbol", "act symbol",
        "tidm");

    /// <summary>Headers that one exchange puts over symbols, and another over long names or numbers.</summary>
    private static readonly string[] Loose =
    [
        "instrument", "contract", "instrument code", "contract code", "security code", "stock code", "short code",
        "code", "pair", "product id", "inst id", "instrument name", Id,
    ];

    public static Column Any { get; } = new([.. Sure.Names, .. Loose]);

    public static int Find(CsvTable table)
    {
        if (CsvTable.Has(table.Header, Sure))
            return table.Find(Sure);

        var candidates = Loose.Select(name => (Name: name, Index: table.Find(new Column(name))))
            .Where(column => column.Index >= 0 && !(column.Name == Id && IsNumbers(table, column.Index)))
            .Select(column => column.Index)
            .ToList();
        if (candidates is not [var first, ..])
            throw table.Header.Refused("The id column holds only numbers; call the column of symbols symbol.");
        if (HasSpaces(table, first) && candidates.Where(other => !HasSpaces(table, other)).ToList() is [var rival, ..])
            throw table.Header.Refused(
                $"Either {table.Header[first]} or {table.Header[rival]} could be the symbol; call one of them symbol.");

        return first;
    }

    private static bool IsNumbers(CsvTable table, int column) =>
        table.Rows.TrueForAll(row => row[column].All(char.IsAsciiDigit));

    private static bool HasSpaces(CsvTable table, int column) => table.Rows.Exists(row => row[column].Contains(' '));
}
