using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

internal static class AmendableTrade
{
    public static ref Trade Find(Exchange exchange, long id)
    {
        ref var trade = ref exchange.Markets.Trade(id);
        if (trade.IsBusted)
            throw new RefusedException($"Trade {id} has been busted already.", Refusal.Conflict);
        if (trade.Kind == TradeKind.Switch || exchange.Markets.Of(trade.Book).IsDormant)
            throw new RefusedException(
                $"Trade {id} is covered by a liquidity switch, which is final.", Refusal.Conflict);
        return ref trade;
    }
}
