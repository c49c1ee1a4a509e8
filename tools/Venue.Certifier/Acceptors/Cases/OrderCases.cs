using QuickFix.Fields;
using Venue.Certifier.Acceptors.Probing;
using Venue.Certifier.Rules;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Cases;

/// <summary>The orders suite, after the order state matrices of FIX 4.4, volume 4.</summary>
internal static class OrderCases
{
    public static AcceptorCase[] All =>
    [
        Case("new", "An order is accepted, and its reports repeat its terms", trader =>
            trader.Enter().Reports[^1].Having(Tags.Price, trader.Run.Settings.Price, null)
                .Having(Tags.OrdStatus, OrdStatus.NEW, OrdStatus.PARTIALLY_FILLED, OrdStatus.FILLED)),
        Case("order-ids", "Two orders have different OrderIDs and ExecIDs", trader =>
            AnswerChecks.Require(
                trader.Enter().OrderId != trader.Enter().OrderId, "Two orders have the same OrderID(37).")),
        Case("reject", "An order for no quantity is rejected", trader =>
            RejectOf(trader, trader.Run.Requests.Order(trader.Session, times: 0))
                ?.Having(Tags.ExecType, ExecType.REJECTED).Having(Tags.OrdStatus, OrdStatus.REJECTED)),
        Case("duplicate-id", "The ClOrdID of a live order is rejected, and that order stays", trader =>
        {
            var order = trader.Rest();
            var latest = order.Reports[^1];
            var repeat = trader.Run.Requests.Order(trader.Session, times: 2).With(Tags.ClOrdID, order.ClOrdId);
            if (RejectOf(trader, repeat) is { } reject)
                OrderStateRules.CheckDuplicate(reject, latest);
            trader.Cancel(order);
        }),
        Case("cancel", "A resting order is cancelled", trader => trader.Cancel(trader.Rest())),
        Case("cancel-ids", "A cancel's report has the request's ClOrdID and OrigClOrdID", trader =>
        {
            var order = trader.Rest();
            CheckIds(trader.Cancel(order), order);
        }),
        Case("cancel-twice", "A second cancel gets an OrderCancelReject", trader =>
        {
            var order = trader.Rest();
            trader.Cancel(order);
            trader.ExpectRefused(trader.Run.Requests.Cancel(trader.Session, order), OrdStatus.CANCELED);
        }),
        Case("cancel-unknown", "A cancel of an unknown order gets an OrderCancelReject", trader =>
            ExpectUnknown(trader, trader.Run.Requests.Cancel(trader.Session, trader.Run.Requests.Unsent()))),
        Case("replace", "Replaces raise and lower the quantity, each under a new ClOrdID", trader =>
        {
            var order = trader.Rest(times: 2);
            CheckIds(trader.Replace(order, times: 3), order);
            CheckIds(trader.Replace(order, times: 1), order);
            CheckIds(trader.Cancel(order), order);
        }),
        Case("replace-unknown", "A replace of an unknown order gets an OrderCancelReject", trader =>
            ExpectUnknown(trader, trader.Run.Requests.Replace(trader.Session, trader.Run.Requests.Unsent(), times: 1))),
        Case("status", "An OrderStatusRequest gives the order's state", trader =>
            trader.Ask(trader.Run.Requests.Status(trader.Session, trader.Rest()), MsgType.EXECUTION_REPORT)
                .Having(Tags.OrdStatus, OrdStatus.NEW)),
        Case("ioc", "An immediate-or-cancel order does not rest", ImmediateOrCancel),
        Case("fills", "Two fills add up to a filled order", trader =>
        {
            var order = trader.Rest(times: 2);
            trader.SellTo(order);
            order.Reports[^1].Having(Tags.OrdStatus, OrdStatus.PARTIALLY_FILLED);
            trader.SellTo(order);
            order.Reports[^1].Having(Tags.OrdStatus, OrdStatus.FILLED);
        }),
        Case("cancel-after-fill", "The cancel of a partly filled order keeps its CumQty", trader =>
        {
            var order = trader.Rest(times: 2);
            trader.SellTo(order);
            trader.Cancel(order);
        }),
        Case("replace-after-fill", "A replace's quantity includes what is filled", trader =>
        {
            var order = trader.Rest(times: 2);
            trader.SellTo(order);
            trader.Replace(order, times: 3).Having(Tags.LeavesQty, 2 * trader.Run.Settings.Quantity);
        }),
        Case("cancel-too-late", "The cancel of a filled order gets an OrderCancelReject", trader =>
        {
            var order = trader.Rest();
            trader.SellTo(order);
            trader.ExpectRefused(trader.Run.Requests.Cancel(trader.Session, order), OrdStatus.FILLED);
        }),
        Case("dictionary", "Every report of the run fits the dictionary, and has an ExecID of its own", trader =>
        {
            trader.Enter();
            List<FixMessage> reports = [.. trader.Run.EarlierReports, .. trader.Run.Ledger.Messages];
            var settings = trader.Run.Settings;
            reports.ForEach(report => DictionaryRules.Check(report, settings.Client.Version, settings.Dictionary));
            OrderStateRules.CheckExecIds(reports);
        }),
    ];

    private static AcceptorCase Case(string id, string title, Action<ProbeTrader> play) =>
        new(AcceptorCase.OrdersSuite, id, title, run =>
        {
            var trader = new ProbeTrader(run);
            play(trader);
            trader.Session.ExpectInStep();
            foreach (var order in run.Ledger.Orders)
                OrderStateRules.Check(order.Requests.ConvertAll(request => request.ToMessage()), order.Reports);
            AnswerChecks.Require(
                run.Ledger.Orders.DistinctBy(order => order.Entry).Count() == run.Ledger.Orders.Count,
                "An order was acknowledged twice.");
            OrderStateRules.CheckExecIds(run.Ledger.Messages);
        });

    private static void CheckIds(FixMessage report, SentOrder order) =>
        report.Having(Tags.ClOrdID, order.Requests[^1][Tags.ClOrdID])
            .Having(Tags.OrigClOrdID, order.Requests[^1][Tags.OrigClOrdID]);

    /// <summary>The report that answers a bad order, or null if another kind of message refuses it.</summary>
    private static FixMessage? RejectOf(ProbeTrader trader, Probe order)
    {
        var answer = trader.Ask(order, MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        return answer.Type == MsgType.EXECUTION_REPORT ? answer : null;
    }

    private static void ExpectUnknown(ProbeTrader trader, Probe request) =>
        trader.ExpectRefused(request, OrdStatus.REJECTED);

    private static void ImmediateOrCancel(ProbeTrader trader)
    {
        var request = trader.Run.Requests.Order(trader.Session).With(Tags.TimeInForce, TimeInForce.IMMEDIATE_OR_CANCEL);
        var answer = trader.Ask(request, MsgType.EXECUTION_REPORT, MsgType.BUSINESS_MESSAGE_REJECT, MsgType.REJECT);
        if (answer.Type != MsgType.EXECUTION_REPORT || answer.Code(Tags.OrdStatus) == OrdStatus.REJECTED)
            throw ProbeTrader.NotApplicable($"The acceptor refused the order with {answer.Words()}.");

        var order = trader.Run.Ledger.Orders[0];
        if (order.MayBeLive && trader.Session.Receive(_ => !order.MayBeLive) is null)
            throw trader.Session.Unexpected("a report that ends the order", null);
    }
}
