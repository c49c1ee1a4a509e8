using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>The firms of the venue, and the traders that enter orders for them.</summary>
internal sealed class MemberDirectory
{
    private const string HouseName = "(exchange)";

    private readonly SortedDictionary<string, Firm> _firms = new(StringComparer.Ordinal);
    private readonly List<Trader> _traders = [];
    private readonly Dictionary<string, Trader> _tradersByName = [];

    public IEnumerable<Firm> Firms => _firms.Values;

    public IReadOnlyList<Trader> Traders => _traders;

    public RiskLimits DefaultLimits { get; set; } = RiskLimits.None;

    /// <summary>The exchange's own firm, which takes the other side of switches and imports.</summary>
    public Firm House { get; } = new(HouseName, RiskLimits.None);

    /// <summary>Unlike a look at <see cref="House"/>, this makes no firm, so a query may use it.</summary>
    public static bool IsHouse(Firm firm) => firm.Name == HouseName;

    public static void CheckName(string firm)
    {
        if (firm == HouseName)
            throw new RefusedException($"{HouseName} is the exchange's own firm; use another name.");
    }

    public Firm Known(string name) => FindFirm(name) is { } firm
        ? firm
        : throw new RefusedException($"There is no firm {name}; a firm is known once it has a session or a position.");

    public Firm? FindFirm(string name) => _firms.GetValueOrDefault(name);

    /// <summary>The name of the one firm that differs from this only in letter case, else the name as given.</summary>
    public string Spelled(string name) => FindFirm(name) is null
        && _firms.Keys.Where(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
            : name;

    public Trader? FindTrader(string name) => _tradersByName.GetValueOrDefault(name);

    /// <summary>The firm of this name, made on first use.</summary>
    public Firm Firm(string name)
    {
        if (name == HouseName)
            return House;
        if (!_firms.TryGetValue(name, out var firm))
            _firms.Add(name, firm = new Firm(name, DefaultLimits));
        return firm;
    }

    /// <summary>Adds a trader, or moves a known one to another firm.</summary>
    public Trader Admit(string name, string firm)
    {
        CheckName(firm);
        var trader = FindTrader(name);
        if (trader is null)
        {
            trader = new Trader(_traders.Count, name, Firm(firm));
            _traders.Add(trader);
            _tradersByName.Add(name, trader);
            trader.Firm.Traders.Add(trader);
        }
        else if (trader.Firm.Name != firm)
        {
            if (trader.OpenOrders > 0)
            {
                throw new RefusedException(
                    $"{name} has {trader.OpenOrders} open orders for the firm {trader.Firm.Name}; "
                    + $"cancel them before moving it to {firm}.",
                    Refusal.Conflict);
            }

            trader.Firm.Traders.Remove(trader);
            trader.Firm = Firm(firm);
            trader.Firm.Traders.Add(trader);
            trader.Firm.Traders.Sort((left, right) => left.Id.CompareTo(right.Id));
        }

        return trader;
    }
}
