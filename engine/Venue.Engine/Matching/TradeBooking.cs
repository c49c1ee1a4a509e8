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
internal sealed class TradeBooking(
    Stamps stamps, IBookListener listener, MarketDirectory markets, OrderStore orders, ClearingHouse clearing,
    TradeReporter reporter, IntervalLimits intervals, Firm house)
{
    /// <summary>The first order is reported first: the aggressor, or in an opening match the buyer.</summary>
    public void Execute(in Order first, in Order second, Price price, Lots lots, Side? aggressor)
    {
        var firstParty = PartyOf(first);
        var secondParty = PartyOf(second);
        ref var trade = ref clearing.Record(new Trade
        {
            Book = first.Book,
            Date = markets.Of(first.Book).Day.Date,
            Price = price,
            Quantity = lots,
            Aggressor = aggressor,
            Buyer = first.Side == Side.Buy ? firstParty : secondParty,
            Seller = first.Side == Side.Buy ? secondParty : firstParty,
        });
        Print(trade);
        first.Fill(price, lots);
        reporter.Report(trade, first.Side, ExecutionKind.Fill);
        second.Fill(price, lots);
        reporter.Report(trade, second.Side, ExecutionKind.Fill);
        clearing.PriceIfKnown(ref trade);
    }

    /// <summary>
    /// Fills the three orders of an implied match, the taker first. The spread trades at the difference of its legs.
    /// </summary>
    public void ExecuteImplied(
        Triangle triangle, OrderSlot taker, Price takerPrice, OrderSlot first, OrderSlot second, Lots lots)
    {
        ReadOnlySpan<OrderSlot> slots = [taker, first, second];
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
            var own = PartyOf(orders[slot]);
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
            orders[slot].Fill(trade.Price, lots);
            reporter.Report(trade, side, ExecutionKind.Fill);
        }
    }

    private void Print(in Trade trade)
    {
        intervals.KeepAnchor(trade.Book);
        trade.Book.Statistics = trade.Book.Statistics.With(trade.Price, trade.Quantity);
        listener.OnTrade(trade.Book, trade.Print(PrintKind.New));
    }

    private Party PartyOf(in Order order)
    {
        var party = new Party(order.Trader.Firm, order.Account ?? "", stamps.LastExecId + 1, order.Slot);
        stamps.LastExecId += order.Book.Back is null ? 1 : 3;
        return party;
    }
}
