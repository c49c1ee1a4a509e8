using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Several prices, all or none.</summary>
internal sealed record SetPrices(IReadOnlyList<Row<SetPrice>> Rows) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        Rows.CheckEach(price => price.Check(exchange));
        var futures = Rows.Select(row => (Price: row.Item, Future: exchange.Markets.Future(row.Item.Symbol))).ToList();
        futures.ForEach(row => row.Price.Set(exchange, row.Future));
        foreach (var market in futures.Select(row => row.Future.Market).Distinct())
        {
            exchange.Clearing.Revise(market);

            // The limits may have moved.
            exchange.Timekeeper.Review(market);
        }
    }
}
