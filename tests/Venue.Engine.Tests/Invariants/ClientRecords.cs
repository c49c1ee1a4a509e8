using Venue.Engine.Orders;
using Venue.Engine.Tests.Support;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Invariants;

/// <summary>Follows each order as its client would, and holds its reports to volume 4 of FIX 4.4.</summary>
internal sealed class ClientRecords
{
    private readonly Dictionary<long, OrderCopy> _orders = [];

    public void Read(OrderCopy order, Execution report)
    {
        if (_orders.GetValueOrDefault(order.Id) is { } before && Fault(before, order, report) is { } fault)
            Assert.Fail($"{fault}: {report.Kind} of {order.ClOrdId}");
        _orders[order.Id] = order;
    }

    private static string? Fault(OrderCopy before, OrderCopy order, Execution report)
    {
        var isOwn = report.Leg is null;
        return report.Kind switch
        {
            not (ExecutionKind.Replaced or ExecutionKind.Restated) when order.Quantity != before.Quantity =>
                "Only a replace or a restatement changes OrderQty",
            ExecutionKind.Restated when report.Restatement is null => "A restatement gives its reason",
            ExecutionKind.Fill when isOwn && order.Filled != before.Filled + report.LastQuantity.Count =>
                "A fill adds to CumQty",
            ExecutionKind.Bust when isOwn && order.Filled != before.Filled - report.LastQuantity.Count =>
                "A bust takes from CumQty",
            ExecutionKind.Bust when before.Leaves > 0 && order.Leaves == 0 => "A bust does not end an order",
            ExecutionKind.Rejected when order != before with { Shown = order.Shown } => "A duplicate changes nothing",
            ExecutionKind.Cancelled when IsFillOrKill(order) && order.Filled > 0 =>
                "Fill or kill is all or nothing",
            _ when order.Status == OrderStatus.Filled && order.Filled != order.Quantity => "Filled means all of it",
            _ => null,
        };
    }

    private static bool IsFillOrKill(OrderCopy order) =>
        order.ClOrdId.StartsWith(nameof(TimeInForce.FillOrKill), StringComparison.Ordinal);
}
