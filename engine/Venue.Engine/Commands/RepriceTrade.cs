using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Gives a trade another price, quoted as its book quotes. Its clearing price follows.</summary>
internal sealed record RepriceTrade(long TradeId, decimal Value) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        ref var trade = ref AmendableTrade.Find(exchange, TradeId);
        var price = Price.From(Value);
        var tick = (trade.Kind == TradeKind.Block ? trade.Book.Product.Block?.Tick : null) ?? trade.Book.Tick;
        if (Ticks.Check(trade.Book, price, "price", tick) is { } rejection)
            throw new RefusedException(rejection.Text);

        exchange.Clearing.Reprice(ref trade, price);
    }
}
