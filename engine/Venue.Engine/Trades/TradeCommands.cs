namespace Venue.Engine;

/// <summary>Undoes a trade. Its lots do not return to the book.</summary>
internal sealed record BustTrade(long TradeId) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) => exchange.Clearing.Bust(ref AmendableTrade.Find(exchange, TradeId));
}

/// <summary>Gives a trade another price, quoted as its book quotes. Its clearing price follows.</summary>
internal sealed record RepriceTrade(long TradeId, decimal Value) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        ref var trade = ref AmendableTrade.Find(exchange, TradeId);
        var price = Price.From(Value);
        var tick = (trade.Kind == TradeKind.Block ? trade.Book.Market.Product.Block?.Tick : null) ?? trade.Book.Tick;
        if (OrderRules.CheckPrice(trade.Book, price, "price", tick) is { } rejection)
            throw new RefusedException(rejection.Text);

        exchange.Clearing.Reprice(ref trade, price);
    }
}

internal static class AmendableTrade
{
    public static ref Trade Find(Exchange exchange, long id)
    {
        ref var trade = ref exchange.Markets.Trade(id);
        if (trade.IsBusted)
            throw new RefusedException($"Trade {id} has been busted already.", Refusal.Conflict);
        if (trade.Kind == TradeKind.Switch || trade.Book.Market.IsDormant)
            throw new RefusedException($"Trade {id} has gone into a liquidity switch, which is final.", Refusal.Conflict);
        return ref trade;
    }
}
