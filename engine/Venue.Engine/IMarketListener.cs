namespace Venue.Engine;

/// <summary>The core's events, in order. Arguments are valid only during the call.</summary>
internal interface IMarketListener
{
    void OnExecution(in Order order, in Execution execution);

    void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId);

    /// <summary>A cancel or replace was refused. The order id is 0 when no order was found.</summary>
    void OnChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status);

    /// <summary>One side's fill, correction or bust of a trade that no order stands behind.</summary>
    void OnOffBookExecution(in Trade trade, Side side, in Execution execution);

    /// <summary>One of a block's two firms is to be told that it is pending, or has come to nothing.</summary>
    void OnBlock(Block block, Firm firm, long execId);

    void OnDepth(Book book, in DepthChange change);

    void OnTrade(Book book, in TradePrint trade);

    /// <summary>The book's statistics, or the settlement figures of its contract, changed without a trade.</summary>
    void OnStatistics(Book book);

    void OnPhase(Book book);

    /// <summary>The book's indicative price was published, or withdrawn if it is now null.</summary>
    void OnIndicative(Book book);
}
