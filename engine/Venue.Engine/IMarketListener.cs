namespace Venue.Engine;

/// <summary>The core's events, in order. Arguments are valid only during the call.</summary>
internal interface IMarketListener
{
    void OnExecution(in Order order, in Execution execution);

    void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId);

    /// <summary>A cancel or replace was refused. The order id is 0 when no order was found.</summary>
    void OnChangeRejected(Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status);

    void OnDepth(Book book, in DepthChange change);

    void OnTrade(Book book, in TradePrint trade);

    /// <summary>The book's statistics, or the settlement figures of its contract, changed without a trade.</summary>
    void OnStatistics(Book book);

    void OnPhase(Book book);

    /// <summary>The book's indicative price was published, or withdrawn if it is now null.</summary>
    void OnIndicative(Book book);
}
