namespace Venue.Engine;

/// <summary>One source of orders, which the gateway knows as a FIX session. ClOrdIDs are unique within it.</summary>
internal sealed class Trader(int id, string name, Firm firm)
{
    public int Id { get; } = id;

    public string Name { get; } = name;

    public Firm Firm { get; set; } = firm;

    public int OpenOrders { get; set; }

    /// <summary>The order slot behind every ClOrdID of its live orders and the day's orders.</summary>
    public ClOrdIdIndex Slots { get; } = [];
}
