using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Lists the unknown symbols of a market data request. An order lists its own as it is accepted.</summary>
internal sealed record ListOnDemand(IReadOnlyList<Instrument> Instruments) : OperatorCommand
{
    public override long MemoryNeeded() => Instruments.Count * Footprint.Instrument;

    public override void ApplyTo(Exchange exchange)
    {
        if (exchange.Instruments.CheckRoomFor(Instruments.Count) is { } full)
            throw new RefusedException(full.Text, Refusal.NotFound);

        foreach (var instrument in Instruments)
            exchange.Timekeeper.Review(exchange.Markets.Add(instrument, exchange.Now));
    }
}
