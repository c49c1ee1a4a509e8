using Venue.Engine.Books;
using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Turns a match into a trade: records it, prints it, and fills both orders.</summary>
internal sealed class TradeDesk(
    Stamps stamps, IBookListener listener, MarketDirectory markets, OrderKeeper orders, ClearingHouse clearing,
    TradeReporter reporter)
{
    public void Execute(int buy, int sell, Price price, long lots, Side? aggressor)
    {
        var book = orders[buy].Book;
        var first = aggressor ?? Side.Buy;
        var firstParty = PartyOf(first == Side.Buy ? buy : sell);
        var secondParty = PartyOf(first == Side.Buy ? sell : buy);
        ref var trade = ref clearing.Record(new Trade
        {
            Book = book,
            Date = markets.Of(book).Day.Date,
            Price = price,
            Quantity = lots,
            Aggressor = aggressor,
            Buyer = first == Side.Buy ? firstParty : secondParty,
            Seller = first == Side.Buy ? secondParty : firstParty,
        });
        book.Statistics = book.Statistics.With(price, lots);
        listener.OnTrade(book, trade.Print(PrintKind.New));

        orders.Fill(firstParty.Slot, price, lots);
        reporter.Report(trade, first, ExecutionKind.Fill);
        orders.Fill(secondParty.Slot, price, lots);
        reporter.Report(trade, first.Opposite(), ExecutionKind.Fill);
        clearing.PriceIfKnown(ref trade);
    }

    private Party PartyOf(int slot)
    {
        ref var order = ref orders[slot];
        var party = new Party(order.Trader.Firm, order.Account ?? "", stamps.LastExecId + 1, slot);
        stamps.LastExecId += order.Book.Back is null ? 1 : 3;
        return party;
    }
}
