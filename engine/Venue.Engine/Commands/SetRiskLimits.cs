using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Replaces a firm's own limits. Orders that are already live stay.</summary>
internal sealed record SetRiskLimits(string Firm, RiskLimits Limits) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var firm = exchange.Members.Known(Firm);
        if (Limits is { MaxOrderQuantity: < 0 } or { MaxOrderNotional: < 0 } or { MaxOpenOrders: < 0 }
            or { MaxPosition: < 0 })
            throw new RefusedException("A limit cannot be negative; leave it out for none.");

        firm.OwnLimits = Limits;
        exchange.Exposures.Refresh(firm);
    }
}
