using Venue.Engine.Commands;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Runtime.Imports;

/// <summary>Reads an instrument list: a row for each, with its steps and its other names.</summary>
internal sealed class InstrumentsImport
{
    private const decimal UsualLargestOrder = 1_000_000;
    private const int Absent = -1;

    private static readonly Column Symbol = SymbolColumn.Any;
    private static readonly Column Tick = new(
        "tick", "tick size", "price step", "price increment", "min price increment", "minimum price increment",
        "minimum price variation", "min price variation", "mpv", "min tick", "minimum tick", "min tick size",
        "price tick", "tick sz", "quote increment", "tick size 1");
    private static readonly Column Step = new(
        "quantity step", "qty step", "step", "step size", "quantity increment", "size increment", "lot size",
        "base increment", "lot sz");
    private static readonly Column Largest = new("max quantity", "max qty", "maximum quantity", "max order size");
    private static readonly Column Name = new(
        "name", "description", "security name", "security desc", "long name", "display name", "instrument name",
        "instrument", "contract");
    private static readonly Column Currency = new(
        "currency", "ccy", "quote currency", "quote asset", "quote ccy", "quote coin", "counter currency",
        "term currency", "trading currency", "currency code");
    private static readonly Column Base = new("base");
    private static readonly Column Quote = new("quote");
    private static readonly Column Multiplier = new("multiplier", "contract multiplier", "contract size");
    private static readonly Column StartPrice = new("start price", "price");
    private static readonly Column Aliases = new("aliases", "alias");
    private static readonly Column Ids = new("security ids");
    private static readonly Column Id = new("security id");
    private static readonly Column IdSource = new("security id source", "id source");
    private static readonly Column AlwaysOpen = new("always open");

    /// <summary>The identifiers that have a column of their own, with their SecurityIDSource codes.</summary>
    private static readonly (Column Column, string Source)[] NamedIds =
        [(new("isin"), "4"), (new("cusip"), "1"), (new("sedol"), "2"), (new("ric"), "5"), (new("figi"), "S")];

    private static readonly char[] ListSeparators = ['|', ';', ','];

    private readonly Dictionary<Column, int> _columns;
    private readonly NumberStyle _numbers;

    private InstrumentsImport(CsvTable table, ImportOptions options)
    {
        Column[] figures = [Tick, Step, Largest, Multiplier, StartPrice];
        Column[] texts = [Name, Currency, Aliases, Ids, Id, IdSource, AlwaysOpen, .. NamedIds.Select(id => id.Column)];
        _columns = figures.Concat(texts).ToDictionary(column => column, table.Find);
        _columns[Symbol] = SymbolColumn.Find(table);
        if (_columns[Name] == _columns[Symbol])
            _columns[Name] = Absent;

        // Without a base beside it, a quote may be a price.
        if (_columns[Currency] == Absent && CsvTable.Has(table.Header, Base))
            _columns[Currency] = table.Find(Quote);
        _numbers = new NumberStyle(table, options.Decimal, [.. figures.Select(column => _columns[column])]);
    }

    public static ListInstruments Read(byte[] file, ImportOptions options)
    {
        var table = CsvTable.Read(file, "symbol,tick,quantity_step", Symbol, Tick);
        var import = new InstrumentsImport(table, options);
        var rows = new OrderedDictionary<string, Row<Instrument>>();
        foreach (var row in table.Rows)
        {
            var instrument = import.Read(row);
            if (!rows.TryAdd(instrument.Symbol, new(instrument, row.Line)))
                throw row.Refused($"{instrument.Symbol} is on line {rows[instrument.Symbol].Line} too; remove one.");
        }

        return new ListInstruments([.. rows.Values]);
    }

    private static string Checked(CsvRow row, string name, string what) =>
        Symbols.IsValid(name) ? name : throw row.Refused($"The {what} must be {Symbols.Advice}.");

    private Instrument Read(CsvRow row)
    {
        var symbol = Checked(row, Text(row, Symbol) ?? "", "symbol");
        var tick = Figure(row, Tick) ?? throw row.Refused("The tick is missing.");
        var step = Figure(row, Step) ?? 1;
        var largest = Figure(row, Largest, Product.LargestQuantity(step)) ?? Math.Max(step, UsualLargestOrder);
        if (largest < step)
            throw row.Refused("The max quantity is below the quantity step; raise it.");
        if (Text(row, AlwaysOpen)?.ToUpperInvariant() is "FALSE" or "NO" or "N" or "0")
            throw row.Refused("An imported instrument is always open; define one with trading hours in the catalogue.");

        return new Instrument(symbol, tick, step, largest)
        {
            Name = Text(row, Name),
            Currency = Text(row, Currency)?.ToUpperInvariant(),
            Multiplier = Figure(row, Multiplier),
            StartPrice = Figure(row, StartPrice),
            Aliases =
            [
                .. Items(row, Aliases)
                    .Select(alias => Checked(row, alias, "alias"))
                    .Where(alias => alias != symbol)
                    .Distinct()
            ],
            SecurityIds = [.. SecurityIds(row).Distinct()],
        };
    }

    private IEnumerable<SecurityId> SecurityIds(CsvRow row)
    {
        foreach (var (column, source) in NamedIds)
        {
            if (Text(row, column) is { } named)
                yield return Of(source, named);
        }

        if (Text(row, Id) is { } id)
            yield return Of(Text(row, IdSource) ?? "", id);
        foreach (var item in Items(row, Ids))
            yield return item.Split(['=', ':'], 2, StringSplitOptions.TrimEntries) is [var source, var given]
                ? Of(source, given)
                : Of("", item);

        SecurityId Of(string source, string id) => SecurityId.IsSource(source)
            ? new SecurityId(source, Checked(row, id, "security id"))
            : throw row.Refused("A security id needs its SecurityIDSource(22) code: fill a column security_id_source, "
                + "or write it like 4=US0378331005 under security_ids.");
    }

    private string? Text(CsvRow row, Column column) => row[_columns[column]] switch
    {
        "" => null,
        var text when text.Any(char.IsControl) =>
            throw row.Refused($"The {column.Names[0]} has a line break or control character; remove it."),
        var text => text,
    };

    private string[] Items(CsvRow row, Column column) =>
        Text(row, column)?.Split(ListSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        ?? [];

    private decimal? Figure(CsvRow row, Column column, decimal most = Price.Largest) =>
        row[_columns[column]].Length == 0 ? null
        : _numbers.Number(row, _columns[column]) is var figure
            && figure > 0
            && figure <= most
            && figure % Instrument.FinestStep == 0 ? figure
        : throw row.Refused(
            $"The {column.Names[0]} must be above 0 and at most {most}, with at most {Price.Decimals} decimals.");
}
