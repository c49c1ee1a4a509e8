namespace Venue.Engine;

/// <summary>Turns a match into a trade: fills both orders, reports them with any legs, and prints it.</summary>
internal sealed class TradeDesk(Tape tape, OrderKeeper orders)
{
    public void Execute(int buy, int sell, Price price, int lots, Side? aggressor)
    {
        var book = orders[buy].Book;
        var print = new TradePrint(++tape.LastTradeId, price, lots, aggressor);
        book.Statistics = book.Statistics.With(price, lots);
        tape.Listener.OnTrade(book, print);
        Fill(aggressor == Side.Sell ? sell : buy, print);
        Fill(aggressor == Side.Sell ? buy : sell, print);
    }

    private void Fill(int slot, in TradePrint trade)
    {
        orders.Fill(slot, trade.Price, trade.Quantity);
        tape.Listener.OnExecution(orders[slot], new Execution(++tape.LastExecId, ExecutionKind.Fill)
        {
            TradeId = trade.Id,
            TradeDate = orders[slot].Book.Market.Day.Date,
            LastPrice = trade.Price,
            LastQuantity = trade.Quantity,
            Aggressor = trade.Aggressor,
        });
    }
}
