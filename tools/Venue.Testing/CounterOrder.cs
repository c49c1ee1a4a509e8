using Venue.Admin.Views;

namespace Venue.Testing;

/// <summary>An order of the other side, as it stood when the call that gave it returned.</summary>
public sealed class CounterOrder
{
    private readonly TicketOrderView _order;

    internal CounterOrder(TicketOrderView order) => _order = order;

    /// <summary>The quantity that has traded.</summary>
    public decimal Filled => _order.Filled;

    /// <summary>The quantity that rests in the book.</summary>
    public decimal Leaves => _order.Leaves;

    /// <summary>The average price of the fills, or null if there are none.</summary>
    public decimal? AveragePrice => _order.AveragePrice;

    internal long Id => _order.Id;
}
