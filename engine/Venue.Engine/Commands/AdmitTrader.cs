using Venue.Engine.Values;

namespace Venue.Engine.Commands;

internal sealed record AdmitTrader(string Name, string Firm) : OperatorCommand
{
    public override long MemoryNeeded() => Footprint.Session;

    public override void ApplyTo(Exchange exchange) => exchange.Members.Admit(Name, Firm);
}
