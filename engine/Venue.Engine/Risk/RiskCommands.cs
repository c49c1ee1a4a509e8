namespace Venue.Engine;

/// <summary>The limits of the configuration file. Where they have not changed, what the operator set since stands.</summary>
internal sealed record ConfigureRisk(RiskLimits Defaults, IReadOnlyDictionary<string, RiskLimits> Firms) : OperatorCommand
{
    public bool IsInForce(Exchange exchange) =>
        exchange.Members.DefaultLimits == Defaults
        && Firms.Keys.All(name => exchange.Members.FindFirm(name) is not null)
        && exchange.Members.Firms.All(firm => firm.ConfiguredLimits == Of(firm));

    public override void ApplyTo(Exchange exchange)
    {
        Firms.Keys.ToList().ForEach(Members.CheckName);
        exchange.Members.DefaultLimits = Defaults;
        foreach (var name in Firms.Keys)
            exchange.Members.Firm(name);

        foreach (var firm in exchange.Members.Firms)
        {
            if (firm.ConfiguredLimits != Of(firm))
                firm.OwnLimits = firm.ConfiguredLimits = Of(firm);
            Exposure.Refresh(firm, exchange);
        }
    }

    private RiskLimits Of(Firm firm) => Firms.GetValueOrDefault(firm.Name, RiskLimits.None);
}

/// <summary>Replaces a firm's own limits. Orders that are already live stay.</summary>
internal sealed record SetRiskLimits(string Firm, RiskLimits Limits) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var firm = exchange.Members.Known(Firm);
        if (Limits is { MaxOrderQuantity: < 0 } or { MaxOrderNotional: < 0 } or { MaxOpenOrders: < 0 } or { MaxPosition: < 0 })
            throw new RefusedException("A limit cannot be negative; leave it out for none.");

        firm.OwnLimits = Limits;
        Exposure.Refresh(firm, exchange);
    }
}

/// <summary>On, it cancels all of a firm's orders and refuses its new orders and blocks.</summary>
internal sealed record SetKillSwitch(string Firm, bool IsOn) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var firm = exchange.Members.Known(Firm);
        firm.IsKilled = IsOn;
        foreach (var trader in exchange.Members.Traders.Where(trader => IsOn && trader.Firm == firm))
            new CancelOrders(trader.Name, "Cancelled by the firm's kill switch.").ApplyTo(exchange);
    }
}
