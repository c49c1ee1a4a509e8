namespace Venue.Engine.Commands;

internal sealed record AdmitTrader(string Name, string Firm) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange) => exchange.Members.Admit(Name, Firm);
}
