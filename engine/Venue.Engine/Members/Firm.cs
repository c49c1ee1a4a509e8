namespace Venue.Engine.Members;

internal sealed class Firm(string name, RiskLimits defaults)
{
    public string Name { get; } = name;

    public List<Trader> Traders { get; } = [];

    public int OpenOrders { get; set; }

    public bool IsKilled { get; set; }

    /// <summary>What the configuration last gave it, by which a change there is told from a restart.</summary>
    public RiskLimits ConfiguredLimits { get; set; } = RiskLimits.None;

    public RiskLimits OwnLimits { get; set; } = RiskLimits.None;

    /// <summary>Its own limits over the venue's defaults.</summary>
    public RiskLimits Limits { get; set; } = defaults;

    public Exposure? Exposure { get; set; } = defaults.MaxPosition is null ? null : new Exposure();
}
