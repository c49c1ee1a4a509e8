using Venue.Engine.Books;
using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Turns a match into a trade: records it, prints it, and fills both orders.</summary>
internal sealed class TradeDesk(
    Stamps stamps, IBookListener listener, MarketDirectory markets, OrderKeeper orders, ClearingHouse clearing,
    TradeReporter reporter, IntervalLimits intervals, Firm house)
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
        Print(trade);
        orders.Fill(firstParty.Slot, price, lots);
        reporter.Report(trade, first, ExecutionKind.Fill);
        orders.Fill(secondParty.Slot, price, lots);
        reporter.Report(trade, first.Opposite(), ExecutionKind.Fill);
        clearing.PriceIfKnown(ref trade);
    }

    /// <summary>
    /// Fills the three orders of an implied match, the taker first. The spread trades at the difference of its legs.
    /// </summary>
    public void ExecuteImplied(Triangle triangle, int taker, Price takerPrice, int first, int second, long lots)
    {
        ReadOnlySpan<int> slots = [taker, first, second];
        Price bought = default, sold = default;
        foreach (var slot in slots)
        {
            var price = slot == taker ? takerPrice : orders[slot].Price;
            bought = orders[slot].Book == triangle.Bought ? price : bought;
            sold = orders[slot].Book == triangle.Sold ? price : sold;
        }

        var match = stamps.LastTradeId + 1;
        var legs = triangle.Bought.Front == triangle.Spread.Front
            ? new LegPrices(bought, sold)
            : new LegPrices(sold, bought);
        foreach (var slot in slots)
        {
            var book = orders[slot].Book;
            var side = orders[slot].Side;
            var own = PartyOf(slot);
            var other = new Party(house, "", ExecId: 0);
            ref var trade = ref clearing.Record(new Trade
            {
                Book = book,
                Match = match,
                Date = markets.Of(book).Day.Date,
                Price = book == triangle.Spread ? bought - sold : book == triangle.Bought ? bought : sold,
                Stage = PriceStage.Final,
                Clearing = legs,
                Quantity = lots,
                Aggressor = slot == taker ? side : side.Opposite(),
                Buyer = side == Side.Buy ? own : other,
                Seller = side == Side.Buy ? other : own,
            });
            Print(trade);
            orders.Fill(slot, trade.Price, lots);
            reporter.Report(trade, side, ExecutionKind.Fill);
        }
    }

    private void Print(in Trade trade)
    {
        intervals.KeepAnchor(trade.Book);
        trade.Book.Statistics = trade.Book.Statistics.With(trade.Price, trade.Quantity);
        listener.OnTrade(trade.Book, trade.Print(PrintKind.New));
    }

    private Party PartyOf(int slot)
    {
        ref var order = ref orders[slot];
        var party = new Party(order.Trader.Firm, order.Account ?? "", stamps.LastExecId + 1, slot);
        stamps.LastExecId += order.Book.Back is null ? 1 : 3;
        return party;
    }
}
