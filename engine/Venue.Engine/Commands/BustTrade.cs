namespace Venue.Engine.Commands;

/// <summary>Undoes a trade. Its lots do not return to the book.</summary>
internal sealed record BustTrade(long TradeId) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) =>
        exchange.Clearing.Bust(ref AmendableTrade.Find(exchange, TradeId));
}
