namespace Venue.Engine.Commands;

/// <summary>On, it cancels all of a firm's orders and refuses its new orders and blocks.</summary>
internal sealed record SetKillSwitch(string Firm, bool IsOn) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var firm = exchange.Members.Known(Firm);
        firm.IsKilled = IsOn;
        foreach (var trader in IsOn ? firm.Traders : [])
            new CancelOrders(trader.Name, "Cancelled by the firm's kill switch.").ApplyTo(exchange);
    }
}
