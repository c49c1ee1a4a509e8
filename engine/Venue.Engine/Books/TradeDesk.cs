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
        var book = orders[slot].Book;
        orders.Fill(slot, trade.Price, trade.Quantity);
        var fill = new Execution(++tape.LastExecId, ExecutionKind.Fill)
        {
            TradeId = trade.Id,
            TradeDate = book.Market.Day.Date,
            LastPrice = trade.Price,
            LastQuantity = trade.Quantity,
            Aggressor = trade.Aggressor,
        };
        tape.Listener.OnExecution(orders[slot], fill);
        if (book.Back is null)
            return;

        var prices = SpreadLegs.Of(book, trade.Price);
        foreach (var leg in (ReadOnlySpan<Contract>)[book.Front, book.Back])
        {
            orders.Averages.Add(slot, leg == book.Back, prices.Of(book, leg), trade.Quantity);
            tape.Listener.OnExecution(orders[slot], fill with
            {
                Id = ++tape.LastExecId,
                Leg = leg,
                LastPrice = prices.Of(book, leg),
                ClearedAverage = orders.Averages.Of(slot, leg == book.Back),
            });
        }
    }
}
