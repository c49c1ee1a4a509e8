using QuickFix.Fields;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Reports;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.Requests;

/// <summary>Enters the orders that a tolerant session sends in a list, or in its response to a quote.</summary>
internal sealed class OrderLists(JournaledExchange core, MessageSender sender, Limits limits)
{
    private const string Contingency = "ContingencyType(1385)";

    public void Enter(ClientConnection connection, ClientRequest list)
    {
        connection.Settings.RequireTrading();
        if (list.Entries.Count > limits.GroupEntries)
            throw new RefusedException($"A list may have at most {limits.GroupEntries} orders.");

        var lines = new List<ListLine>();
        var trader = core.Exchange.Members.Traders[connection.Trader];
        foreach (var (fields, order) in list.Entries)
        {
            var rejection = core.Submit(trader.Id, fields.Has(Tags.ContingencyType) ? Contingent(order) : order);
            var slot = rejection is null ? trader.Slots[order.Id] : OrderSlot.None;
            lines.Add(new ListLine(order.ClOrdId, slot));
        }

        var id = list.Fields.Text(Tags.ListID) ?? $"L{trader.Id}-{connection.State.LastNumber + 1}";
        SendStatus(connection, list, id, ListStatusType.ACK, lines);
    }

    /// <summary>A hit or a lift is an order for the quote.</summary>
    public void Deal(ClientConnection connection, ClientRequest response)
    {
        connection.Settings.RequireTrading();
        var order = response.Entries[0].AsOrder;
        core.Submit(connection.Trader, order);
    }

    public void Cancel(ClientConnection connection, ClientRequest request)
    {
        connection.Settings.RequireTrading();
        var (id, lines) = OpenOrdersOf(connection, request);
        foreach (var line in lines)
        {
            core.Submit(connection.Trader, new OrderRequest
            {
                Kind = RequestKind.Cancel,
                ClOrdId = "",
                OrigClOrdId = line.ClOrdId,
                Symbol = InstrumentName.NoSymbol,
                KeepsSide = true,
                IsTolerant = true,
            });
        }

        SendStatus(connection, request, id, ListStatusType.RESPONSE, lines);
    }

    public void Report(ClientConnection connection, ClientRequest request)
    {
        var (id, lines) = OpenOrdersOf(connection, request);
        SendStatus(connection, request, id, ListStatusType.RESPONSE, lines);
    }

    private static OrderRequest Contingent(OrderRequest order)
    {
        var sent = order.Sent!;
        if (order.Fault is not null)
            return order with { Sent = sent with { UnsupportedTerms = $"{sent.UnsupportedTerms}, {Contingency}" } };

        return order with
        {
            Fault = new Rejection(RejectReason.Unsupported, $"No book offers {Contingency}; leave it out."),
            Sent = sent with { IsPlayable = true, Echo = order.Fields, UnsupportedTerms = Contingency },
        };
    }

    private (string Id, List<ListLine> Lines) OpenOrdersOf(ClientConnection connection, ClientRequest request)
    {
        var id = request.Message.Identifier(Tags.ListID);
        var orders = core.Exchange.Orders;
        var lines = new List<ListLine>();
        foreach (var slot in orders.LiveOf(core.Exchange.Members.Traders[connection.Trader]))
        {
            if (EchoWriting.ValueOf(orders[slot].Fields, Tags.ListID) == id)
                lines.Add(new ListLine(orders[slot].ClOrdId, slot));
        }

        return lines.Count > 0 ? (id, lines) : throw new RefusedException($"The list {id} has no open order.");
    }

    private void SendStatus(
        ClientConnection connection, ClientRequest request, string id, int type, List<ListLine> lines)
    {
        var orders = core.Exchange.Orders;
        var state = lines.TrueForAll(line => line.Slot.IsNone) ? ListOrderStatus.REJECT
            : lines.Exists(line => !line.Slot.IsNone && orders[line.Slot].IsLive) ? ListOrderStatus.EXECUTING
            : ListOrderStatus.ALL_DONE;
        var status = new FixWriter().Add(Tags.ListID, id).Add(Tags.ListStatusType, type).Add(Tags.NoRpts, 1)
            .Add(Tags.ListOrderStatus, state).Add(Tags.RptSeq, 1).Add(Tags.TransactTime, core.Exchange.Now)
            .Add(Tags.TotNoOrders, lines.Count).Add(Tags.NoOrders, lines.Count);
        foreach (var (clOrdId, slot) in lines)
        {
            status.Add(Tags.ClOrdID, clOrdId == "" ? ExecutionReport.NoOrder : clOrdId);
            if (slot.IsNone)
            {
                status.Add(Tags.CumQty, 0).Add(Tags.OrdStatus, OrdStatus.REJECTED).Add(Tags.LeavesQty, 0)
                    .Add(Tags.CxlQty, 0).Add(Tags.AvgPx, 0);
                continue;
            }

            var order = orders[slot];
            var product = order.Book.Product;
            status.Add(Tags.CumQty, order.Filled, product).Add(Tags.OrdStatus, order.ReportedStatus.Code())
                .Add(Tags.LeavesQty, order.Leaves, product)
                .Add(Tags.CxlQty, order.Quantity - order.Filled - order.Leaves, product)
                .Add(Tags.AvgPx, order.AveragePrice);
        }

        var echo = new RequestEcho(request.Fields, connection.Version, connection.Settings.Dialect);
        sender.SendReport(connection.State, MsgType.LIST_STATUS, echo.Complete(MsgType.LIST_STATUS, status.Written));
    }

    /// <summary>An entry that was rejected has no slot.</summary>
    private sealed record ListLine(string ClOrdId, OrderSlot Slot);
}
