using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Records;

namespace Venue.Runtime.Snapshots;

/// <summary>The stored form of one market's blocks and trades.</summary>
internal static class TradeSnapshot
{
    public static void Save(SnapshotWriter snapshot, Market market, Dictionary<Book, int> books)
    {
        snapshot.List(market.Blocks, (item, block) => Save(item.Number(books[block.Book]), block));
        for (var i = 0; i < market.Trades.Count; i++)
        {
            ref var trade = ref market.Trades[i];
            var item = snapshot.Item().Number(books[trade.Book]).Number(trade.Id).Number(trade.Time).Date(trade.Date)
                .Number(trade.Price.Units).Number(trade.Quantity.Count)
                .Number(trade.Clearing.Front.Units).Number(trade.Clearing.Back.Units)
                .Number((long)trade.Kind).Number((long)trade.Stage).Optional((long?)trade.Aggressor)
                .Flag(trade.IsBusted).Flag(trade.IsForward);
            Save(Save(item, trade.Buyer), trade.Seller).Flag(trade.Block is not null);
            if (trade.Block is { } block)
                Save(item, block);
            item.Number(trade.Match).Flag(trade.IsMargined).Flag(trade.Switch is not null);
            if (trade.Switch is { } note)
                item.Text($"{note.Ratio}").Text(note.SubAccount).Date(note.ClearingDate);
        }

        snapshot.EndList();
    }

    public static void Load(SnapshotReader snapshot, Market market, Book[] books, MemberDirectory members)
    {
        while (snapshot.TryItem(out var item))
        {
            var book = books[item.Count()];
            market.Blocks.Add(LoadBlock(ref item, book, members));
        }

        while (snapshot.TryItem(out var item))
        {
            var book = books[item.Count()];
            market.Trades.Add(new Trade
            {
                Book = book,
                Id = item.Number(),
                Time = item.Number(),
                Date = item.Date().GetValueOrDefault(),
                Price = new Price(item.Number()),
                Quantity = item.Number(),
                Clearing = new LegPrices(new Price(item.Number()), new Price(item.Number())),
                Kind = (TradeKind)item.Number(),
                Stage = (PriceStage)item.Number(),
                Aggressor = (Side?)item.Optional(),
                IsBusted = item.Flag(),
                IsForward = item.Flag(),
                Buyer = LoadParty(ref item, members, snapshot.Version),
                Seller = LoadParty(ref item, members, snapshot.Version),
                Block = item.Flag() ? LoadBlock(ref item, book, members) : null,
                Match = snapshot.Version >= 2 ? item.Number() : 0,
                IsMargined = snapshot.Version >= 2 && item.Flag(),
                Switch = snapshot.Version >= 2 && item.Flag()
                    ? new SwitchNote(decimal.Parse(item.Text()), item.OptionalText(), item.Date().GetValueOrDefault())
                    : null,
            });
        }
    }

    private static RecordWriter Save(RecordWriter item, in Party party) =>
        item.Text(party.Firm.Name).Text(party.Account).Number(party.ExecId).Slot(party.Slot)
            .Number(party.CorrectionId);

    private static Party LoadParty(ref RecordReader item, MemberDirectory members, int version) =>
        new(members.Firm(item.Text()), item.Text(), item.Number(), item.Slot())
        {
            CorrectionId = version >= 3 ? item.Number() : 0,
        };

    private static void Save(RecordWriter item, Block block) =>
        OperatorRecord.Write(
            item.Number(block.Id).Number((long)block.Status).Number(block.TradeId), ReportBlock.Of(block.Report));

    private static Block LoadBlock(ref RecordReader item, Book book, MemberDirectory members)
    {
        var id = item.Number();
        var status = (BlockStatus)item.Number();
        var tradeId = item.Number();
        var report = (ReportBlock)OperatorRecord.Read(ref item);
        var firm = members.Firm(report.Firm);
        var counterparty = members.Firm(report.Counterparty);
        return new Block(id, book, report.ToReport(), firm, counterparty) { Status = status, TradeId = tradeId };
    }
}
