using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Runtime.Toml;

namespace Venue.Hosting.Configuration;

/// <summary>Reads <c>[risk]</c>, the defaults for every firm, and each <c>[[firm]]</c>'s own limits.</summary>
internal static class RiskConfig
{
    /// <summary>Bounds the memory that one firm's orders can take.</summary>
    public static readonly RiskLimits BuiltIn = new(MaxOpenOrders: 2_000_000);

    public static ConfigureRisk Read(TomlTable? defaults, TomlValue[] firms)
    {
        var limits = new Dictionary<string, RiskLimits>();
        foreach (var firm in firms.Select(value => value.Table().Only(["name", .. ConfigKeys.Risk.Names()])))
        {
            if (!limits.TryAdd(SessionConfig.CompId(firm.Required("name")), Limits(firm)))
                throw firm.Required("name").Place.Error("this firm is listed twice; remove one");
        }

        return new ConfigureRisk(Limits(defaults?.Only(ConfigKeys.Risk)).Over(BuiltIn), limits);
    }

    private static RiskLimits Limits(TomlTable? table) => new(
        Quantity(table?["max_order_quantity"]), table?["max_order_notional"]?.Positive(),
        table?["max_open_orders"]?.Whole(0), Quantity(table?["max_position"]));

    private static decimal? Quantity(TomlValue? value) =>
        value?.Number() is not < 0 and var quantity
            ? quantity
            : throw value!.Place.Error("give a quantity of 0 or more");
}
