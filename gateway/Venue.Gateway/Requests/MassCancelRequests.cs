using QuickFix;
using QuickFix.Fields;
using Venue.Engine.Commands;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Runtime.Journaling;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers OrderMassCancelRequest with its report, and then cancels the session's chosen orders one by one.
/// </summary>
internal sealed class MassCancelRequests(JournaledExchange core, MessageSender sender)
{
    private const char OneSecurity = MassCancelRequestType.CANCEL_ORDERS_FOR_A_SECURITY;
    private const char AllOrders = MassCancelRequestType.CANCEL_ALL_ORDERS;
    private const string Advice = "MassCancelRequestType(530) must be 1 (one symbol or product) or 7 (all orders).";

    public void Answer(ClientConnection connection, Message request)
    {
        connection.Settings.RequireTrading();
        var clOrdId = request.Identifier(Tags.ClOrdID);
        var type = request.GetChar(Tags.MassCancelRequestType);

        // The report must repeat the type, so one that FIX itself does not know cannot be answered with it.
        if (type is < OneSecurity or > AllOrders)
            throw new RefusedException(Advice);

        var reportId = $"M{connection.Trader}-{connection.State.LastNumber + 1}";
        var report = new FixWriter().Add(Tags.ClOrdID, clOrdId).Add(Tags.OrderID, reportId)
            .Add(Tags.MassActionReportID, connection.Version.Has(FixFeature.MassActionReportId) ? reportId : null)
            .Add(Tags.MassCancelRequestType, type).Add(Tags.TransactTime, core.Exchange.Now);
        try
        {
            var root = connection.Settings.IsTolerant && type == OneSecurity ? request.Root(core.Exchange) : null;
            var cancel = new CancelOrders(
                connection.Settings.Key.ToString(), $"Cancelled by the mass cancel {clOrdId}.")
            {
                Symbol = type switch
                {
                    OneSecurity => root ?? request.BookOrProduct(core.Exchange),
                    AllOrders => null,
                    _ => throw new RefusedException(Advice),
                },
                IsRoot = root is not null,
                Side = request.OptionalSide(),
            };
            report.Add(Tags.MassCancelResponse, type).Add(Tags.TotalAffectedOrders, cancel.Choose(core.Exchange).Count)
                .Add(Tags.Symbol, cancel.Symbol);
            sender.SendReport(connection.State, MsgType.ORDER_MASS_CANCEL_REPORT, report.Written);
            core.Execute(cancel);
        }
        catch (RefusedException refusal)
        {
            var reason = refusal.Kind == Refusal.NotFound
                ? MassCancelRejectReason.INVALID_OR_UNKNOWN_SECURITY
                : MassCancelRejectReason.MASS_CANCEL_NOT_SUPPORTED;
            report.Add(Tags.MassCancelResponse, MassCancelResponse.CANCEL_REQUEST_REJECTED)
                .Add(Tags.MassCancelRejectReason, reason).Add(Tags.Text, refusal.Message);
            sender.SendReport(connection.State, MsgType.ORDER_MASS_CANCEL_REPORT, report.Written);
        }
    }
}
