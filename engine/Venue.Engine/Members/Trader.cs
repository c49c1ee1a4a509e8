namespace Venue.Engine.Members;

/// <summary>One source of orders, which the gateway knows as a FIX session. ClOrdIDs are unique within it.</summary>
internal sealed class Trader
{
    public Trader(int id, string name, Firm firm)
    {
        Id = id;
        Name = name;
        Firm = firm;
        Slots = new ClOrdIdIndex(ClOrdIds);
    }

    public int Id { get; }

    public string Name { get; }

    public Firm Firm { get; set; }

    public int OpenOrders { get; set; }

    public LiveSlots Live { get; } = new();

    public ClOrdIdText ClOrdIds { get; } = new();

    /// <summary>The order slot behind every ClOrdID of its live orders and the day's orders.</summary>
    public ClOrdIdIndex Slots { get; }
}
