using System.Globalization;
using QuickFix.Fields;
using Venue.FixSpec.Wire;
using Venue.Gateway.Outbound;

namespace Venue.Admin.Views;

/// <summary>Puts a stored report into words that are the same for every FIX version.</summary>
internal static class OrderEvents
{
    private static readonly Dictionary<char, string> Statuses = new()
    {
        [OrdStatus.NEW] = "new",
        [OrdStatus.PARTIALLY_FILLED] = "partially-filled",
        [OrdStatus.FILLED] = "filled",
        [OrdStatus.DONE_FOR_DAY] = "done-for-day",
        [OrdStatus.CANCELED] = "cancelled",
        [OrdStatus.REPLACED] = "replaced",
        [OrdStatus.PENDING_CANCEL] = "pending-cancel",
        [OrdStatus.STOPPED] = "stopped",
        [OrdStatus.REJECTED] = "rejected",
        [OrdStatus.SUSPENDED] = "suspended",
        [OrdStatus.PENDING_NEW] = "pending-new",
        [OrdStatus.CALCULATED] = "calculated",
        [OrdStatus.EXPIRED] = "expired",
        [OrdStatus.PENDING_REPLACE] = "pending-replace",
    };

    public static OrderEventView View(StoredReport report)
    {
        return new OrderEventView(
            Time(Field(Tags.TransactTime)), Event(), Status(Field(Tags.OrdStatus)), Field(Tags.ExecID),
            Field(Tags.ClOrdID),
            Field(Tags.OrigClOrdID), Field(Tags.Symbol), Number(Tags.OrderQty), Number(Tags.Price),
            OfTrade(Tags.LastQty),
            OfTrade(Tags.LastPx), Number(Tags.CumQty), Number(Tags.LeavesQty), Field(Tags.Text));

        string? Field(int tag) => FixFields.Find(report.Body, tag);

        decimal? Number(int tag) =>
            decimal.TryParse(Field(tag), CultureInfo.InvariantCulture, out var number) ? number : null;

        decimal? OfTrade(int tag) => Number(Tags.LastQty) > 0 ? Number(tag) : null;

        string Event() => (Field(Tags.CxlRejResponseTo), Field(Tags.ExecTransType), Field(Tags.ExecType)) switch
        {
            ([CxlRejResponseTo.ORDER_CANCEL_REQUEST], _, _) => "cancel-rejected",
            (not null, _, _) => "replace-rejected",
            (_, [ExecTransType.CANCEL], _) or (_, _, [ExecType.TRADE_CANCEL]) => "bust",
            (_, [ExecTransType.CORRECT], _) or (_, _, [ExecType.TRADE_CORRECT]) => "correction",
            (_, _, [ExecType.TRADE or ExecType.FILL or ExecType.PARTIAL_FILL]) => "fill",
            (_, _, [ExecType.RESTATED]) => "restated",

            // Every other ExecType has the code of the status that it brings.
            (_, _, var other) => Status(other) ?? "",
        };
    }

    private static string? Status(string? code) =>
        code is [var letter] ? Statuses.GetValueOrDefault(letter, code) : code;

    private static DateTimeOffset? Time(string? text) => DateTimeOffset.TryParseExact(
        text, "yyyyMMdd-HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
        ? time
        : null;
}
