using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>
/// Lists the instruments that a request names, and gives those that are listed the traits that it adds. An order does
/// both for its own as it is accepted.
/// </summary>
internal sealed record ListOnDemand(IReadOnlyList<Instrument> Instruments) : OperatorCommand
{
    public override long MemoryNeeded() => Instruments.Count * Footprint.Instrument;

    public override void ApplyTo(Exchange exchange)
    {
        var markets = exchange.Markets;
        var unlisted = Instruments.Count(instrument => markets.Find(instrument.Symbol) is null);
        if (unlisted > 0 && exchange.Instruments.CheckRoomFor(unlisted) is { } full)
            throw new RefusedException(full.Text, Refusal.NotFound);

        foreach (var instrument in Instruments)
        {
            if (markets.Find(instrument.Symbol) is null)
                exchange.Timekeeper.Review(markets.Add(instrument, exchange.Now));
            else
                markets.Describe(instrument);
        }
    }
}
