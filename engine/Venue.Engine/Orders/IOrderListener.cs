using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>What happens to orders, and through them to books. Arguments are valid only during the call.</summary>
internal interface IOrderListener : IBookListener
{
    void OnExecution(in Order order, in Execution execution);

    /// <summary>A tolerant request was taken although a stricter venue would have refused it.</summary>
    void OnTolerated(Trader trader, string note)
    {
    }

    void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId);

    /// <summary>A cancel or replace was refused. The order id is 0 when no order was found.</summary>
    void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status);
}
