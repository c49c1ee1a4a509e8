using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.Recordings.Records;

namespace Venue.Recordings.Csv;

/// <summary>What the readers of a file's rows share.</summary>
/// <param name="Symbol">The instrument of a file that has no column for it.</param>
internal sealed record Layout(Header Header, Times Times, Numbers Numbers, string? Symbol);

/// <summary>Turns the rows of one kind of data into records.</summary>
internal abstract class RowReader(Layout layout)
{
    private readonly int _symbolColumn = layout.Header.Symbol;
    private readonly Dictionary<string, string> _symbols = [];

    /// <summary>The kind of data, for the user.</summary>
    public abstract string Kind { get; }

    protected Times Times { get; } = layout.Times;

    protected Numbers Numbers { get; } = layout.Numbers;

    protected int PriceColumn { get; } = layout.Header.Price;

    protected int SizeColumn { get; } = layout.Header.Size;

    protected int SideColumn { get; } = layout.Header.Side;

    protected int ActionColumn { get; } = layout.Header.Action;

    /// <exception cref="RefusedException">The row cannot be read.</exception>
    public abstract void Read(Cells row, List<MarketRecord> records);

    /// <summary>Adds what has been held back, at the end of the file.</summary>
    public virtual void Finish(List<MarketRecord> records)
    {
    }

    protected string SymbolOf(Cells row)
    {
        if (_symbolColumn < 0)
            return layout.Symbol!;

        var known = _symbols.GetAlternateLookup<ReadOnlySpan<char>>();
        if (known.TryGetValue(row[_symbolColumn], out var symbol))
            return symbol;

        symbol = Symbols.InFix(row.Decoded(_symbolColumn));
        return known[row[_symbolColumn]] = Symbols.IsValid(symbol)
            ? symbol
            : throw row.Refused($"'{symbol}' is not a symbol; use {Symbols.Advice}.");
    }

    protected Side? OptionalSide(Cells row) =>
        Words.IsNone(row[SideColumn]) ? null : RequiredSide(row);

    protected Side RequiredSide(Cells row) => Words.SideOf(row[SideColumn])
        ?? throw row.Refused($"'{row.Decoded(SideColumn)}' is not a side; write buy or sell, or bid or ask.");

    protected RowAction ActionOf(Cells row) => ActionColumn < 0 ? RowAction.Set : Words.ActionOf(row[ActionColumn])
        ?? throw row.Refused(
            $"'{row.Decoded(ActionColumn)}' is not an action; write add, modify, cancel, delete, trade or clear.");

    protected MarketRecord TradeOf(Cells row, long time, string symbol) =>
        MarketRecord.Trade(
            time, symbol, Numbers.Price(row, PriceColumn), Numbers.Size(row, SizeColumn), OptionalSide(row));
}
