using Venue.Engine.Orders;
using Venue.Runtime.Journaling;

namespace Venue.Runtime.Sequencing;

/// <summary>One slot of the ring: an order request held inline, or any rarer work by reference.</summary>
internal struct RingEntry
{
    public int Trader;

    /// <summary>The trader's next inbound sequence number once this entry is done; 0 leaves it alone.</summary>
    public long NextInbound;
    public OrderRequest? Order;

    /// <summary>When the order was read, as a Stopwatch timestamp. It serves the metrics and nothing else.</summary>
    public long ReceivedAt;
    public IRingWork? Work;
}

/// <summary>Something to do on the ring's thread, in turn with the orders.</summary>
internal interface IRingWork
{
    void Run(JournaledExchange core);
}
