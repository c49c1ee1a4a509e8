using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>The core's events, in order. Arguments are valid only during the call.</summary>
internal interface IMarketListener : IOrderListener
{
    /// <summary>One side's fill, correction or bust of a trade that no order stands behind.</summary>
    void OnOffBookExecution(in Trade trade, Side side, in Execution execution);

    /// <summary>One of a block's two firms is to be told that it is pending, or has come to nothing.</summary>
    void OnBlock(Block block, Firm firm, long execId);
}
