using System.Globalization;
using QuickFix.Fields;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Recordings.Records;
using Price = Venue.Engine.Values.Price;
using Side = Venue.Engine.Values.Side;

namespace Venue.Recordings.Fix;

/// <summary>
/// Turns snapshots and incremental refreshes into records. An entry is known by its MDEntryID, or else by its place in
/// the book, or else by its price.
/// </summary>
/// <param name="unnamed">The instrument of messages that name none.</param>
internal sealed class Refreshes(string? unnamed)
{
    private readonly Dictionary<string, PlacedLevels> _placed = [];

    /// <summary>The instruments whose last snapshot had no ids, so that an id in a change may mean nothing.</summary>
    private readonly HashSet<string> _withoutIds = [];
    private readonly Dictionary<string, MarketRecord> _lastTrades = [];
    private string? _symbol = unnamed;

    public void Read(FixMessage message, long time, List<MarketRecord> records)
    {
        var start = message.Fields.FindIndex(field => field.Tag == Tags.NoMDEntries);
        if (start < 0)
            throw new RefusedException("The message has no NoMDEntries(268).");

        var entries = Entries(message.Fields, start + 1);
        if (message.Type == MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH)
        {
            Snapshot(Named(message[Tags.Symbol], message[Tags.SecurityID]), time, entries, records);
            return;
        }

        var before = message.Fields[..start];
        _symbol = before.Find(field => field.Tag == Tags.Symbol).Value ?? _symbol;
        foreach (var entry in entries)
        {
            var symbol = Named(entry.GetValueOrDefault(Tags.Symbol), entry.GetValueOrDefault(Tags.SecurityID));
            Change(symbol, time, entry, records);
        }
    }

    private static List<Dictionary<int, string>> Entries(List<(int Tag, string Value)> fields, int start)
    {
        List<Dictionary<int, string>> entries = [];
        foreach (var (tag, value) in fields.Skip(start))
        {
            if (tag == fields[start].Tag)
                entries.Add([]);
            entries[^1].TryAdd(tag, value);
        }

        return entries;
    }

    private static Side? SideOf(Dictionary<int, string> entry) => entry.GetValueOrDefault(Tags.MDEntryType) switch
    {
        [MDEntryType.BID] => Side.Buy,
        [MDEntryType.OFFER] => Side.Sell,
        _ => null,
    };

    private static bool IsTrade(Dictionary<int, string> entry) =>
        entry.GetValueOrDefault(Tags.MDEntryType) is [MDEntryType.TRADE] && entry.ContainsKey(Tags.MDEntryPx);

    private static long? Units(Dictionary<int, string> entry, int tag, decimal largest) =>
        !entry.TryGetValue(tag, out var text) ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? (long)decimal.Round(Math.Clamp(number, -largest, largest) * MarketRecord.One)
        : throw new RefusedException($"{tag}={text} is not a number.");

    private static Price? PriceOf(Dictionary<int, string> entry) =>
        Units(entry, Tags.MDEntryPx, Price.Largest) is { } units ? new Price(units) : null;

    private static long SizeOf(Dictionary<int, string> entry) =>
        Math.Max(0, Units(entry, Tags.MDEntrySize, Instrument.LargestOrder) ?? MarketRecord.LargeSize);

    private static MarketRecord TradeOf(string symbol, long time, Dictionary<int, string> entry) =>
        MarketRecord.Trade(time, symbol, PriceOf(entry).GetValueOrDefault(), SizeOf(entry));

    /// <summary>An entry that names no instrument has that of the one before.</summary>
    private string Named(string? symbol, string? securityId)
    {
        _symbol = (symbol == Symbols.None ? null : symbol) ?? securityId ?? _symbol;
        return _symbol is not null && Symbols.IsValid(_symbol)
            ? _symbol
            : throw new RefusedException("The message has no Symbol(55) that can be used; name one with --symbol.");
    }

    private void Snapshot(string symbol, long time, List<Dictionary<int, string>> entries, List<MarketRecord> records)
    {
        // Each snapshot repeats the last trade.
        foreach (var trade in entries.Where(IsTrade).Select(entry => TradeOf(symbol, time, entry)))
        {
            var last = _lastTrades.GetValueOrDefault(symbol);
            if (last.Price != trade.Price || last.Size != trade.Size)
                records.Add(_lastTrades[symbol] = trade);
        }

        var resting = entries.FindAll(entry => SideOf(entry) is not null && entry.ContainsKey(Tags.MDEntryPx));
        if (resting.Count == 0 && entries.Exists(IsTrade))
            return;

        Level[] levels =
            [.. resting.Select(entry => new Level(SideOf(entry)!.Value, PriceOf(entry)!.Value, SizeOf(entry)))];
        _placed[symbol] = new PlacedLevels(levels);
        if (!resting.TrueForAll(entry => entry.ContainsKey(Tags.MDEntryID)))
        {
            _withoutIds.Add(symbol);
            records.Add(new MarketRecord(time, symbol, MarketAction.Snapshot) { Levels = levels });
            return;
        }

        _withoutIds.Remove(symbol);
        records.Add(MarketRecord.EmptyBook(time, symbol));
        resting.ForEach(entry => Change(symbol, time, entry, records));
    }

    private void Change(string symbol, long time, Dictionary<int, string> entry, List<MarketRecord> records)
    {
        var action = entry.GetValueOrDefault(Tags.MDUpdateAction) is [var code] ? code : MDUpdateAction.NEW;
        var isDelete = action == MDUpdateAction.DELETE;
        if (IsTrade(entry) && action == MDUpdateAction.NEW)
            records.Add(_lastTrades[symbol] = TradeOf(symbol, time, entry));
        if (entry.GetValueOrDefault(Tags.MDEntryType) is [MDEntryType.EMPTY_BOOK])
            records.Add(MarketRecord.EmptyBook(time, symbol));

        var change = new MarketRecord(time, symbol, MarketAction.SetLevel)
        {
            Side = SideOf(entry),
            Price = PriceOf(entry),
            Size = isDelete ? 0 : SizeOf(entry),
            OrderId = entry.GetValueOrDefault(Tags.MDEntryID),
        };
        if (change.Side is null && entry.ContainsKey(Tags.MDEntryType))
            return;

        var place = entry.GetValueOrDefault(Tags.MDPriceLevel) ?? entry.GetValueOrDefault(Tags.MDEntryPositionNo);
        var hasLevel = change is { Side: not null, Price: not null };
        if (change.OrderId is not null && !(hasLevel && _withoutIds.Contains(symbol)))
        {
            if (entry.TryGetValue(Tags.MDEntryRefID, out var former) && former != change.OrderId)
                records.Add(new MarketRecord(time, symbol, MarketAction.ReduceOrder) { OrderId = former });
            records.Add(change with { Action = isDelete ? MarketAction.ReduceOrder : MarketAction.SetOrder });
        }
        else if (change.Side is not null && int.TryParse(place, out var number) && number > 0)
        {
            _placed.TryAdd(symbol, new PlacedLevels([]));
            var levels = _placed[symbol].After(action, number - 1, change);
            records.Add(new MarketRecord(time, symbol, MarketAction.Snapshot) { Levels = levels });
        }
        else
        {
            records.Add(hasLevel ? change : throw new RefusedException("An entry has no MDEntryID(278) or price."));
        }
    }
}
