using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Reports;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers OrderStatusRequest and OrderMassStatusRequest, about a session's orders or a drop copy's whole firm.
/// </summary>
internal sealed class OrderStatusRequests(Exchange exchange, MessageSender sender)
{
    private const string NoSymbol = "[N/A]";

    private static readonly Execution Status = new(0, ExecutionKind.Status);

    public void AnswerOne(ClientConnection connection, Message request)
    {
        var clOrdId = request.IsSetField(Tags.ClOrdID) ? request.Identifier(Tags.ClOrdID) : null;
        var orderId = long.TryParse(request.Optional(Tags.OrderID), out var given) ? given : 0;

        // Two sessions of a firm may use one ClOrdID, and then OrderID tells a drop copy's question apart.
        var found = Traders(connection).Select(trader => exchange.Orders.Find(trader, clOrdId, orderId))
            .Where(slot => !slot.IsNone).OrderBy(slot => exchange.Orders[slot].Id != orderId).ToList();
        var asksForAll = connection.Settings.IsTolerant && found.Count == 0
            && (clOrdId ?? request.Optional(Tags.OrderID)) == OrderHabits.EveryOrder;
        if (asksForAll)
        {
            AnswerAll(connection, request, id: null, symbol: null);
            return;
        }

        var body = found is [var slot, ..]
            ? Describe(new FixWriter(), connection, slot)
            : NothingFound(
                connection, request, "Unknown order: give the ClOrdID of a live order, or of one of today's.")
                .Add(Tags.ClOrdID, clOrdId).Add(Tags.OrdRejReason, OrdRejReason.UNKNOWN_ORDER);

        // The standard ties the answer to a question that names an earlier ClOrdID.
        if (found is [var first, ..]
            && clOrdId is not null
            && !exchange.Orders[first].HasClOrdId(clOrdId))
            body.Add(Tags.OrigClOrdID, clOrdId);
        if (connection.Version.Has(FixFeature.AnswerCounts))
            body.Add(Tags.OrdStatusReqID, request.Optional(Tags.OrdStatusReqID));
        sender.SendReport(connection.State, MsgType.EXECUTION_REPORT, body.Written);
    }

    public void AnswerMass(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.MassStatusReqID);
        var symbol = request.GetInt(Tags.MassStatusReqType) switch
        {
            MassStatusReqType.STATUS_FOR_ALL_ORDERS => null,
            MassStatusReqType.STATUS_FOR_ORDERS_FOR_A_SECURITY =>
                RootIn(connection, request) ?? request.BookOrProduct(exchange),
            _ => throw new RefusedException(
                "MassStatusReqType(585) must be 1 (one symbol or product) or 7 (all orders)."),
        };
        AnswerAll(connection, request, id, symbol);
    }

    private string? RootIn(ClientConnection connection, Message request) =>
        connection.Settings.IsTolerant ? request.Root(exchange) : null;

    private void AnswerAll(ClientConnection connection, Message request, string? id, string? symbol)
    {
        var side = request.OptionalSide();
        var account = request.Optional(Tags.Account);
        var isRoot = symbol is not null && symbol == RootIn(connection, request);
        var slots = Traders(connection)
            .Select(trader => new CancelOrders(trader.Name, "") { Symbol = symbol, IsRoot = isRoot, Side = side })
            .SelectMany(selection => selection.Choose(exchange))
            .Where(slot => account is null || exchange.Orders[slot].Account == account)
            .ToList();
        sender.RequireRoomFor(slots.Count);
        if (slots.Count == 0)
            Send(NothingFound(connection, request, "There are no such live orders."), isLast: true);

        var body = new FixWriter();
        for (var i = 0; i < slots.Count; i++)
        {
            Describe(body.Clear(), connection, slots[i]);
            Send(body, isLast: i == slots.Count - 1);
        }

        void Send(FixWriter report, bool isLast)
        {
            if (connection.Version.Has(FixFeature.AnswerCounts))
                report.Add(Tags.MassStatusReqID, id).Add(Tags.OrdStatusReqID, request.Optional(Tags.OrdStatusReqID))
                    .Add(Tags.TotNumReports, slots.Count)
                    .Add(Tags.LastRptRequested, isLast);
            sender.SendReport(connection.State, MsgType.EXECUTION_REPORT, report.Written);
        }
    }

    private FixWriter Describe(FixWriter body, ClientConnection connection, OrderSlot slot) => ExecutionReport.Write(
        body.AddRouting(exchange.Orders[slot].Fields), connection.Version, exchange.Orders[slot], Status, exchange.Now,
        keepsToStock: connection.Settings.Dialect.Dictionary is null);

    private List<Trader> Traders(ClientConnection connection)
    {
        var own = exchange.Members.Traders[connection.Trader];
        return connection.Settings.Role == SessionRole.Trading ? [own] : own.Firm.Traders;
    }

    private FixWriter NothingFound(ClientConnection connection, Message request, string text)
    {
        var body = new FixWriter().Add(Tags.OrderID, ExecutionReport.NoOrder).Add(Tags.ExecID, Status.Id);
        if (!connection.Version.Has(FixFeature.EventExecTypes))
            body.Add(Tags.ExecTransType, ExecTransType.STATUS);

        var side = request.Optional(Tags.Side) is [>= '1' and <= '9' and var code]
            ? code
            : QuickFix.Fields.Side.UNDISCLOSED;
        return ExecutionReport.WriteNoTrade(body, connection.Version)
            .Add(Tags.ExecType, FixCodes.ExecType(ExecutionKind.Status, OrderStatus.Rejected, connection.Version))
            .Add(Tags.OrdStatus, OrdStatus.REJECTED).Add(Tags.Symbol, request.Optional(Tags.Symbol) ?? NoSymbol)
            .Add(Tags.Side, side).Add(Tags.LeavesQty, 0).Add(Tags.CumQty, 0).Add(Tags.AvgPx, 0)
            .Add(Tags.TransactTime, exchange.Now).Add(Tags.Text, text);
    }
}
