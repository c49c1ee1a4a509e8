using Venue.Engine.Members;

namespace Venue.Engine.Commands;

/// <summary>
/// The limits of the configuration file. Where they have not changed, what the operator set since stands.
/// </summary>
internal sealed record ConfigureRisk(RiskLimits Defaults, IReadOnlyDictionary<string, RiskLimits> Firms)
    : OperatorCommand
{
    public bool IsInForce(Exchange exchange) =>
        exchange.Members.DefaultLimits == Defaults
        && Firms.Keys.All(name => exchange.Members.FindFirm(name) is not null)
        && exchange.Members.Firms.All(firm => firm.ConfiguredLimits == Of(firm));

    public override void ApplyTo(Exchange exchange)
    {
        Firms.Keys.ToList().ForEach(MemberDirectory.CheckName);
        exchange.Members.DefaultLimits = Defaults;
        foreach (var name in Firms.Keys)
            exchange.Members.Firm(name);

        foreach (var firm in exchange.Members.Firms)
        {
            if (firm.ConfiguredLimits != Of(firm))
                firm.OwnLimits = firm.ConfiguredLimits = Of(firm);
            exchange.Exposures.Refresh(firm);
        }
    }

    private RiskLimits Of(Firm firm) => Firms.GetValueOrDefault(firm.Name, RiskLimits.None);
}
