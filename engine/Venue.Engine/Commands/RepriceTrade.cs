using Venue.Engine.Books;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Gives a trade another price, quoted as its book quotes. Its clearing price follows.</summary>
internal sealed record RepriceTrade(long TradeId, decimal Value) : OperatorCommand
{
    /// <summary>Takes a price that is beyond the day's limits.</summary>
    public bool Force { get; init; }

    public override void ApplyTo(Exchange exchange)
    {
        ref var trade = ref AmendableTrade.Find(exchange, TradeId);
        if (trade.Match != 0)
            throw new RefusedException(
                $"Trade {TradeId} is part of an implied match, so it cannot be repriced; bust it.", Refusal.Conflict);

        var price = Price.From(Value);
        var tick = (trade.Kind == TradeKind.Block ? trade.Book.Product.Block?.Tick : null) ?? trade.Book.Tick;
        if (Ticks.Check(trade.Book, price, "price", tick) is { } rejection)
            throw new RefusedException(rejection.Text);

        if (exchange.Rules.Edition.KeepsPricesWithinLimits)
            CheckLimits(exchange, trade, price);
        exchange.Clearing.Reprice(ref trade, price);
    }

    private void CheckLimits(Exchange exchange, in Trade trade, Price price)
    {
        var book = trade.Book;
        if (exchange.TotalReturn.Check(
            exchange.Markets.Of(book.Front), trade.Date, price, trade.Block?.Report.IndexLevel) is { } impossible)
            throw new RefusedException(impossible.Text);
        if (book.Kind == BookKind.Spread && !exchange.Bands.OfSpread(book, heedsLimits: false).Contains(price))
            throw new RefusedException($"No prices above zero give {book.Symbol} the price {price}; check it.");
        if (!Force)
            DailyLimitCheck.Require(book, price, exchange.Bands.Limits(book));
    }
}
