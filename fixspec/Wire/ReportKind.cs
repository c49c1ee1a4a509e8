using QuickFix.Fields;

namespace Venue.FixSpec.Wire;

/// <summary>What an ExecutionReport or an OrderCancelReject tells, whichever version's codes it has.</summary>
internal enum ReportKind
{
    Other,
    PendingNew,
    Accepted,
    Rejected,
    PartialFill,
    Filled,
    PendingCancel,
    Cancelled,
    PendingReplace,
    Replaced,
    CancelReject,
    Expired,
    DoneForDay,
    Restated,
    Status,
    Correction,
    Bust,
}

internal static class ReportKinds
{
    /// <summary>Such as partial-fill.</summary>
    public static string Word(this ReportKind kind) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName($"{kind}");

    public static bool IsFill(this ReportKind kind) => kind is ReportKind.PartialFill or ReportKind.Filled;

    /// <summary>Null for any other message. Some venues mark a fill as New, so its quantities count too.</summary>
    public static ReportKind? Kind(this FixMessage report, string? type = null)
    {
        if ((type ?? report.Type) is not MsgType.EXECUTION_REPORT and var other)
            return other == MsgType.ORDER_CANCEL_REJECT ? ReportKind.CancelReject : null;

        return report.Event(report.Code(Tags.ExecTransType));
    }

    /// <summary>What an ExecutionReport would tell with this ExecTransType.</summary>
    public static ReportKind Event(this FixMessage report, char? transaction)
    {
        var status = report.Code(Tags.OrdStatus);
        var hasTraded = report.Number(Tags.LastQty) > 0
            && (report.Number(Tags.CumQty) > 0 || status is OrdStatus.PARTIALLY_FILLED or OrdStatus.FILLED);
        var fill = status == OrdStatus.FILLED
            || (status != OrdStatus.PARTIALLY_FILLED && report.Number(Tags.LeavesQty) == 0)
            ? ReportKind.Filled
            : ReportKind.PartialFill;
        return (transaction, report.Code(Tags.ExecType) ?? status) switch
        {
            (ExecTransType.STATUS, _) or (_, ExecType.ORDER_STATUS) => ReportKind.Status,
            (ExecTransType.CANCEL, _) or (_, ExecType.TRADE_CANCEL) => ReportKind.Bust,
            (ExecTransType.CORRECT, _) or (_, ExecType.TRADE_CORRECT) => ReportKind.Correction,
            (_, ExecType.TRADE or ExecType.PARTIAL_FILL or ExecType.FILL) => fill,
            (_, ExecType.NEW) => hasTraded ? fill : ReportKind.Accepted,
            (_, ExecType.PENDING_NEW) => ReportKind.PendingNew,
            (_, ExecType.REJECTED) => ReportKind.Rejected,
            (_, ExecType.PENDING_CANCEL) => ReportKind.PendingCancel,
            (_, ExecType.CANCELED) => ReportKind.Cancelled,
            (_, ExecType.PENDING_REPLACE) => ReportKind.PendingReplace,
            (_, ExecType.REPLACED) => ReportKind.Replaced,
            (_, ExecType.EXPIRED) => ReportKind.Expired,
            (_, ExecType.DONE_FOR_DAY) => ReportKind.DoneForDay,
            (_, ExecType.RESTATED) => ReportKind.Restated,
            _ => ReportKind.Other,
        };
    }

    public static bool IsEnd(char? status) =>
        status is OrdStatus.FILLED or OrdStatus.CANCELED or OrdStatus.REJECTED or OrdStatus.EXPIRED;
}
