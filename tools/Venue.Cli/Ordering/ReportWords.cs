using QuickFix.Fields;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Ordering;

/// <summary>Says in one line what a report means.</summary>
internal static class ReportWords
{
    public static string? For(FixMessage message, bool isOurs) => message.Type switch
    {
        MsgType.EXECUTION_REPORT => Execution(message) + (isOurs ? "" : $" (earlier order {message[Tags.OrderID]})"),
        MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT => Line("rejected", message[Tags.Text]),
        MsgType.LOGOUT when message[Tags.Text] is { } reason => Line("logged out", reason),
        _ => null,
    };

    private static string Execution(FixMessage report)
    {
        var isBuy = report[Tags.Side] == $"{Side.BUY}";
        var symbol = report[Tags.Symbol];
        var order = $"{(isBuy ? "buy" : "sell")} {report[Tags.OrderQty]} {symbol} at {report[Tags.Price] ?? "market"}";
        var trade = $"{(isBuy ? "bought" : "sold")} {report[Tags.LastQty]} {symbol} at {report[Tags.LastPx]}";
        var text = report[Tags.Text];
        var isLeg =
            report[Tags.MultiLegReportingType] == $"{MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY}";
        return (report[Tags.ExecType]?.FirstOrDefault(), report[Tags.ExecTransType]?.FirstOrDefault()) switch
        {
            (ExecType.TRADE_CORRECT, _) or (_, ExecTransType.CORRECT) =>
                Line("priced", text is null ? trade : $"{trade} ({text})"),
            (ExecType.TRADE_CANCEL, _) or (_, ExecTransType.CANCEL) => Line("busted", trade),
            (ExecType.NEW, _) => Line("accepted", $"{order} (order {report[Tags.OrderID]})"),
            (ExecType.REJECTED, _) => Line("rejected", text),
            (ExecType.CANCELED, _) => Line("cancelled", $"{order}, {report[Tags.CumQty]} filled. {text}"),
            (ExecType.EXPIRED, _) => Line("expired", $"{order}, {report[Tags.CumQty]} filled. {text}"),
            (ExecType.REPLACED, _) => Line("replaced", order),
            (ExecType.PENDING_NEW or ExecType.PENDING_CANCEL or ExecType.PENDING_REPLACE, _) => Line("pending", order),
            (ExecType.RESTATED, _) => Line("restated", order),
            (ExecType.DONE_FOR_DAY, _) => Line("done", $"{order}, {report[Tags.CumQty]} filled, is done for the day"),
            (ExecType.STOPPED, _) => Line("guaranteed", $"{report[Tags.LastQty]} {symbol} at {report[Tags.LastPx]}"),
            _ when isLeg => Line("  leg", trade),
            _ => Line(
                "trade",
                $"{trade}; {report[Tags.CumQty]} of {report[Tags.OrderQty]} filled, average {report[Tags.AvgPx]}"),
        };
    }

    private static string Line(string what, string? detail) => $"{what,-10} {detail}";
}
