using QuickFix.Fields;
using Venue.Certifier.Acceptors.Probing;
using Venue.Client;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>The orders suite, after the order state matrices of FIX 4.4, volume 4.</summary>
internal static class OrderCases
{
    public static AcceptorCase[] All =>
    [
        Case("new", "An order is accepted, and its reports repeat its terms", desk =>
            desk.Enter().Reports[^1].Having(Tags.Price, desk.Run.Settings.Price, null)
                .Having(Tags.OrdStatus, OrdStatus.NEW, OrdStatus.PARTIALLY_FILLED, OrdStatus.FILLED)),
        Case("order-ids", "Two orders have different OrderIDs and ExecIDs", desk =>
            Answers.Require(desk.Enter().OrderId != desk.Enter().OrderId, "Two orders have the same OrderID(37).")),
        Case("reject", "An order for no quantity is rejected", desk =>
            ExpectRejected(desk, desk.Run.Requests.Order(desk.Session, times: 0))),
        Case("duplicate-id", "The ClOrdID of a live order is rejected, and that order stays", desk =>
        {
            var order = desk.Rest();
            ExpectRejected(desk, desk.Run.Requests.Order(desk.Session).With(Tags.ClOrdID, order.ClOrdId));
            desk.Cancel(order);
        }),
        Case("cancel", "A resting order is cancelled", desk => desk.Cancel(desk.Rest())),
        Case("cancel-ids", "A cancel's report has the request's ClOrdID and OrigClOrdID", desk =>
        {
            var order = desk.Rest();
            CheckIds(desk.Cancel(order), order);
        }),
        Case("cancel-twice", "A second cancel gets an OrderCancelReject", desk =>
        {
            var order = desk.Rest();
            desk.Cancel(order);
            desk.ExpectRefused(desk.Run.Requests.Cancel(desk.Session, order))
                .Having(Tags.OrdStatus, OrdStatus.CANCELED, OrdStatus.REJECTED);
        }),
        Case("cancel-unknown", "A cancel of an unknown order gets an OrderCancelReject", desk =>
            ExpectUnknown(desk, desk.Run.Requests.Cancel(desk.Session, desk.Run.Requests.Unsent()))),
        Case("replace", "Replaces raise and lower the quantity, each under a new ClOrdID", desk =>
        {
            var order = desk.Rest(times: 2);
            CheckIds(desk.Replace(order, times: 3), order);
            CheckIds(desk.Replace(order, times: 1), order);
            CheckIds(desk.Cancel(order), order);
        }),
        Case("replace-unknown", "A replace of an unknown order gets an OrderCancelReject", desk =>
            ExpectUnknown(desk, desk.Run.Requests.Replace(desk.Session, desk.Run.Requests.Unsent(), times: 1))),
        Case("status", "An OrderStatusRequest gives the order's state", desk =>
            desk.Ask(desk.Run.Requests.Status(desk.Session, desk.Rest()), MsgType.EXECUTION_REPORT)
                .Having(Tags.OrdStatus, OrdStatus.NEW)),
        Case("ioc", "An immediate-or-cancel order does not rest", ImmediateOrCancel),
        Case("fills", "Two fills add up to a filled order", desk =>
        {
            var order = desk.Rest(times: 2);
            desk.SellTo(order);
            order.Reports[^1].Having(Tags.OrdStatus, OrdStatus.PARTIALLY_FILLED);
            desk.SellTo(order);
            order.Reports[^1].Having(Tags.OrdStatus, OrdStatus.FILLED);
        }),
        Case("cancel-after-fill", "The cancel of a partly filled order keeps its CumQty", desk =>
        {
            var order = desk.Rest(times: 2);
            desk.SellTo(order);
            desk.Cancel(order);
        }),
        Case("replace-after-fill", "A replace's quantity includes what is filled", desk =>
        {
            var order = desk.Rest(times: 2);
            desk.SellTo(order);
            desk.Replace(order, times: 3).Having(Tags.LeavesQty, 2 * desk.Run.Settings.Quantity);
        }),
        Case("cancel-too-late", "The cancel of a filled order gets an OrderCancelReject", desk =>
        {
            var order = desk.Rest();
            desk.SellTo(order);
            desk.ExpectRefused(desk.Run.Requests.Cancel(desk.Session, order))
                .Having(Tags.OrdStatus, OrdStatus.FILLED, OrdStatus.REJECTED);
        }),
        Case("dictionary", "Every report of the run fits the dictionary, and has an ExecID of its own", desk =>
        {
            desk.Enter();
            List<FixMessage> reports = [.. desk.Run.EarlierReports, .. desk.Run.Ledger.Messages];
            reports.ForEach(report => ReportRules.CheckDictionary(report, desk.Run.Settings));
            ReportRules.CheckExecIds(reports);
        }),
    ];

    private static AcceptorCase Case(string id, string title, Action<OrderDesk> play) =>
        new(AcceptorCase.OrdersSuite, id, title, run =>
        {
            var desk = new OrderDesk(run);
            play(desk);
            desk.Session.ExpectInStep();
            run.Ledger.Orders.ForEach(ReportRules.Check);
            ReportRules.CheckExecIds(run.Ledger.Messages);
        });

    private static void CheckIds(FixMessage report, SentOrder order) =>
        report.Having(Tags.ClOrdID, order.Requests[^1][Tags.ClOrdID])
            .Having(Tags.OrigClOrdID, order.Requests[^1][Tags.OrigClOrdID]);

    private static void ExpectRejected(OrderDesk desk, Probe order)
    {
        var answer = desk.Ask(order, MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        if (answer.Type == MsgType.EXECUTION_REPORT)
            answer.Having(Tags.ExecType, ExecType.REJECTED);
    }

    private static void ExpectUnknown(OrderDesk desk, Probe request) => desk.ExpectRefused(request)
        .Having(Tags.OrdStatus, OrdStatus.REJECTED).Having(Tags.CxlRejReason, CxlRejReason.UNKNOWN_ORDER, null);

    private static void ImmediateOrCancel(OrderDesk desk)
    {
        var request = desk.Run.Requests.Order(desk.Session).With(Tags.TimeInForce, TimeInForce.IMMEDIATE_OR_CANCEL);
        var answer = desk.Ask(request, MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        if (answer.Type != MsgType.EXECUTION_REPORT || answer.Code(Tags.OrdStatus) == OrdStatus.REJECTED)
            throw OrderDesk.NotApplicable($"The acceptor refused the order with {answer.Words()}.");

        var order = desk.Run.Ledger.Orders[0];
        if (order.MayBeLive && desk.Session.Receive(_ => !order.MayBeLive) is null)
            throw desk.Session.Unexpected("a report that ends the order", null);
    }
}
