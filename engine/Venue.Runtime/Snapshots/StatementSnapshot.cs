using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of the days that are kept for statements.</summary>
internal static class StatementSnapshot
{
    public static void Save(SnapshotWriter snapshot, SortedList<LocalDate, BookedDay> days) =>
        snapshot.List(days, (head, entry) =>
        {
            var (date, day) = entry;
            head.Date(date);
            snapshot.List(day.Incomplete, (item, firm) => item.Text(firm));
            snapshot.List(day.Trades, Save);
            snapshot.List(day.Positions, (item, held) => item
                .Text(held.Key.Firm).Text(held.Key.Account).Text(held.Key.Contract)
                .Amount(held.Value.Quantity).Amount(held.Value.Unmargined).Price(held.Value.Settlement)
                .Amount(held.Value.Margin).Text(held.Value.Currency).Flag(held.Value.IsCashSettled));
        });

    public static void Load(SnapshotReader snapshot, SortedList<LocalDate, BookedDay> days)
    {
        var names = new Names();
        while (snapshot.TryItem(out var item))
        {
            var date = item.Date().GetValueOrDefault();
            var day = days[date] = new BookedDay();
            while (snapshot.TryItem(out item))
                day.Incomplete.Add(item.Text());
            while (snapshot.TryItem(out item))
                day.Add(LoadTrade(ref item, date, names));
            while (snapshot.TryItem(out item))
            {
                var holding = new Holding(names.Read(ref item), names.Read(ref item), names.Read(ref item));
                day.Positions[holding] = new BookedPosition(
                    item.Amount().GetValueOrDefault(), item.Amount().GetValueOrDefault(), item.Price(), item.Amount(),
                    names.Read(ref item), item.Flag());
            }
        }
    }

    private static void Save(RecordWriter item, BookedTrade trade)
    {
        item.Number(trade.Id).Time(trade.Time.ToInstant()).Number(trade.Time.Offset.Seconds).Date(trade.ClearingDate)
            .Text(trade.Product).Text(trade.Book).Text(trade.Front).Text(trade.Back)
            .Number((long)trade.BuyerInFront).Number((long)trade.Kind).Number((long)trade.Stage).Flag(trade.IsBusted)
            .Optional((long?)trade.Implied).Amount(trade.Quantity).Number(trade.Price.Units)
            .Number(trade.Clearing.Front.Units).Number(trade.Clearing.Back.Units);
        foreach (var party in (ReadOnlySpan<BookedParty>)[trade.Buyer, trade.Seller])
            item.Text(party.Firm).Text(party.Account).Number(party.ExecId);
        item.Text(trade.SubAccount);
    }

    private static BookedTrade LoadTrade(ref RecordReader item, LocalDate date, Names names) => new()
    {
        Id = item.Number(),
        Time = item.Time().GetValueOrDefault().WithOffset(Offset.FromSeconds((int)item.Number())),
        Date = date,
        ClearingDate = item.Date().GetValueOrDefault(),
        Product = names.Read(ref item),
        Book = names.Read(ref item),
        Front = names.Read(ref item),
        Back = item.OptionalText(),
        BuyerInFront = (Side)item.Number(),
        Kind = (TradeKind)item.Number(),
        Stage = (PriceStage)item.Number(),
        IsBusted = item.Flag(),
        Implied = (Side?)item.Optional(),
        Quantity = item.Amount().GetValueOrDefault(),
        Price = new Price(item.Number()),
        Clearing = new LegPrices(new Price(item.Number()), new Price(item.Number())),
        Buyer = new BookedParty(names.Read(ref item), names.Read(ref item), item.Number()),
        Seller = new BookedParty(names.Read(ref item), names.Read(ref item), item.Number()),
        SubAccount = item.OptionalText(),
    };

    /// <summary>Lines share one copy of each name, as they did before they were stored.</summary>
    private sealed class Names
    {
        private readonly Dictionary<string, string> _known = [];

        public string Read(ref RecordReader item)
        {
            var name = item.Text();
            return _known.TryAdd(name, name) ? name : _known[name];
        }
    }
}
