using NodaTime;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Trades;

internal sealed class TradeLedgerTests
{
    [Test]
    public void Searches_by_the_page_find_what_a_scan_of_the_day_finds()
    {
        var chance = new Random(1);
        var contract = new Contract(Instrument.OnDemand("A").ToProduct(), new ContractTerms("A"));
        Book[] books = [new(contract, null, null), new(contract, null, null)];
        Firm[] firms = [new("A", RiskLimits.None), new("B", RiskLimits.None), new("RARE", RiskLimits.None)];
        var ledger = new TradeLedger();
        for (var id = 1; id <= 2000; id++)
        {
            ledger.Add(new Trade
            {
                Id = id,
                Book = books[chance.Next(2)],
                Date = new LocalDate(2026, 1, id < 700 ? 13 : 14),
                Kind = (TradeKind)chance.Next(4),
                Price = Price.From(chance.Next(1, 1000)),
                Quantity = chance.Next(1, 10),
                Buyer = new Party(firms[id % 900 == 0 ? 2 : 0], "", id, Slot: new(id)),
                Seller = new Party(firms[1], "", id, Slot: new(chance.Next(id))),
            });
            if (id % 97 != 0)
                continue;

            ref var busted = ref ledger[chance.Next(id)];
            busted.IsBusted = true;
            ledger.OnAmended(busted);
            Compare(books[0], id % 2 == 0 ? null : new LocalDate(2026, 1, 14), slot: new(chance.Next(id)));
        }

        void Compare(Book book, LocalDate? date, OrderSlot slot)
        {
            var standing = Enumerable.Range(0, ledger.Count).Where(index => !ledger[index].IsBusted).ToList();
            var totals = standing.Select(index => ledger[index])
                .Where(trade => trade.Book == book && trade.Date == (date ?? trade.Date))
                .Aggregate(default(TradeTotals), (sum, trade) => sum.With(trade));
            Assert.That(ledger.Totals(book, date, ledger.Count), Is.EqualTo(totals));
            Assert.That(
                ledger.FillsOf(slot),
                Is.EqualTo(
                    standing.Where(index => ledger[index].Buyer.Slot == slot || ledger[index].Seller.Slot == slot)));
            Assert.That(
                ledger.TradesOf(firms[2]), Is.EqualTo(standing.Where(index => ledger[index].Buyer.Firm == firms[2])));
        }
    }
}
