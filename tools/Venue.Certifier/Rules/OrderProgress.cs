using QuickFix.Fields;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Rules;

/// <summary>
/// Follows one order through its reports, which must add up to its fills and repeat its terms. After a breach it goes
/// on from what the report said, so that one fault is told once.
/// </summary>
/// <param name="breach">Hears each breach.</param>
internal sealed class OrderProgress(Action<BreachKind, string> breach)
{
    private readonly Dictionary<string, (decimal Lots, decimal Price)> _fills = [];
    private FixMessage? _terms;
    private string? _orderId;
    private decimal? _quantity;

    /// <summary>Null while reports may have been missed.</summary>
    private decimal? _filled;
    private decimal? _value;
    private char? _end;

    public bool HasEnded => _end is not null;

    /// <summary>A busted fill may be reported anew, even after the order's end.</summary>
    public bool HasBust { get; private set; }

    public void Begin(FixMessage order)
    {
        Adopt(order);
        _filled = 0;
        _value = 0;
    }

    /// <summary>Takes the terms of a replace that has been accepted. They are unknown if the log lacks it.</summary>
    public void Adopt(FixMessage? request)
    {
        _terms = request;
        _quantity = request is null ? null : request.Number(Tags.OrderQty) ?? _quantity;
        _orderId = null;
    }

    /// <summary>Some reports are missing, so the next one is believed.</summary>
    public void LoseTrack()
    {
        _filled = null;
        _value = null;
        Adopt(null);
    }

    public void Take(FixMessage report)
    {
        var kind = report.Kind()!.Value;
        var status = report.Code(Tags.OrdStatus);
        if (status == OrdStatus.PENDING_NEW
            || report.Has(Tags.MultiLegReportingType, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY))
            return;

        if (kind == ReportKind.Restated)
            Adopt(null);
        CheckTerms(report, kind);
        CheckEvent(report, kind);
        _end = ReportKinds.IsEnd(status) ? status : kind.IsFill() || kind == ReportKind.Status ? _end : null;
        if (kind.IsFill())
            AddFill(report);
        else if (kind is ReportKind.Bust or ReportKind.Correction)
            Amend(report, kind);

        CheckQuantities(report, kind);
        CheckAverage(report);
    }

    private void Require(bool isMet, BreachKind kind, string otherwise)
    {
        if (!isMet)
            breach(kind, otherwise);
    }

    private void Expect(BreachKind kind, FixMessage report, int tag, params object?[] choices)
    {
        if (report.WhyNot(tag, choices) is { } why)
            breach(kind, why);
    }

    private void CheckTerms(FixMessage report, ReportKind kind)
    {
        if ((_orderId ??= report[Tags.OrderID]) is null)
            breach(BreachKind.Terms, "An ExecutionReport has no OrderID(37).");
        Expect(BreachKind.Terms, report, Tags.OrderID, _orderId);
        _orderId = report[Tags.OrderID];
        if (_terms is not { } terms
            || terms.Type is MsgType.NEW_ORDER_MULTILEG or MsgType.MULTILEG_ORDER_CANCEL_REPLACE)
            return;

        // Beside an id or a maturity, the venue may well give the instrument its own symbol.
        if (terms[Tags.Symbol] is { } symbol
            && (terms[Tags.SecurityID] ?? terms[Tags.MaturityMonthYear] ?? terms[Tags.MaturityDate]) is null)
            Expect(BreachKind.Terms, report, Tags.Symbol, symbol);

        // A reject may come before the acceptor has read the rest.
        if (terms[Tags.Side] is { } side)
            Expect(BreachKind.Terms, report, Tags.Side, side, kind == ReportKind.Rejected ? Side.UNDISCLOSED : side);

        // A replace down to what has filled ends the order, and its new price never counts.
        var hasNoPrice = kind == ReportKind.Rejected
            || (!kind.IsFill() && report.Has(Tags.OrdStatus, OrdStatus.FILLED));
        if (!hasNoPrice
            && terms.Has(Tags.OrdType, OrdType.LIMIT)
            && terms.Number(Tags.Price) is { } price)
        {
            Expect(BreachKind.Terms, report, Tags.OrdType, OrdType.LIMIT, null);
            Expect(BreachKind.Terms, report, Tags.Price, price, null);
        }
    }

    /// <summary>ExecType tells what happened, and OrdStatus must be a state to which that can lead.</summary>
    private void CheckEvent(FixMessage report, ReportKind kind)
    {
        if (report.Code(Tags.OrdStatus) is not { } status || report.Code(Tags.ExecType) is not { } execType)
        {
            var tag = report.Code(Tags.OrdStatus) is null ? Tags.OrdStatus : Tags.ExecType;
            breach(BreachKind.OrderState, $"A report has no valid {FixNames.Standard.Label(tag)}.");
            return;
        }

        var fits = kind switch
        {
            ReportKind.Cancelled => status == OrdStatus.CANCELED,
            ReportKind.Rejected => status == OrdStatus.REJECTED,
            ReportKind.Expired => status == OrdStatus.EXPIRED,
            ReportKind.Accepted or ReportKind.Replaced => status == OrdStatus.FILLED || !ReportKinds.IsEnd(status),
            _ => true,
        };
        Require(
            fits, BreachKind.OrderState, $"A report with ExecType(150) {execType} cannot have OrdStatus(39) {status}.");
        if (_end is not { } end
            || kind is ReportKind.Bust or ReportKind.Correction or ReportKind.PendingCancel
                or ReportKind.PendingReplace)
            return;

        // A replace may put a filled order back to work.
        var mayFollow = (end == OrdStatus.FILLED && kind is ReportKind.Replaced or ReportKind.Restated)
            || (HasBust && kind.IsFill() && status == end);
        Require(
            mayFollow || (status == end && kind is ReportKind.Status or ReportKind.DoneForDay or ReportKind.Restated),
            BreachKind.AfterTheEnd,
            $"The order has a report with OrdStatus(39) {status} after it had ended with {end}.");
    }

    private void AddFill(FixMessage report)
    {
        if (report.Number(Tags.LastQty) is not (> 0 and var lots) || report.Number(Tags.LastPx) is not { } price)
        {
            breach(BreachKind.Quantities, "A fill lacks its LastQty(32) or LastPx(31).");
            _filled = null;
            _value = null;
            return;
        }

        if (_terms is { Type: not (MsgType.NEW_ORDER_MULTILEG or MsgType.MULTILEG_ORDER_CANCEL_REPLACE) } terms
            && terms.Code(Tags.OrdType) is OrdType.LIMIT or OrdType.STOP_LIMIT && terms.Number(Tags.Price) is { } limit
            && terms.Code(Tags.Side) is { } side)
        {
            var isBuy = side is Side.BUY or Side.BUY_MINUS;
            Require(
                isBuy ? price <= limit : price >= limit, BreachKind.Terms,
                $"A fill at {price} is beyond the limit of {limit}.");
        }

        _fills[report[Tags.ExecID] ?? ""] = (lots, price);
        _filled += lots;
        _value += lots * price;
    }

    private void Amend(FixMessage report, ReportKind kind)
    {
        HasBust |= kind == ReportKind.Bust;
        if (!_fills.TryGetValue(report[Tags.ExecRefID] ?? "", out var was))
        {
            _filled = null;
            _value = null;
            return;
        }

        var now = kind == ReportKind.Bust
            ? (Lots: 0m, was.Price)
            : (Lots: report.Number(Tags.LastQty) ?? was.Lots, Price: report.Number(Tags.LastPx) ?? was.Price);
        _fills[report[Tags.ExecRefID]!] = _fills[report[Tags.ExecID] ?? ""] = now;
        _filled += now.Lots - was.Lots;

        // A price that was agreed as an offset is corrected to a whole one, and the two have no average.
        _value = kind == ReportKind.Bust ? _value - (was.Lots * was.Price) : null;
    }

    private void CheckQuantities(FixMessage report, ReportKind kind)
    {
        var stated = report.Number(Tags.CumQty);
        if (_filled is { } sum && stated != sum)
        {
            Expect(BreachKind.Quantities, report, Tags.CumQty, sum);
            _value = stated is null ? _value : null;
        }

        _filled = stated ?? _filled;
        if (_quantity is { } ordered && kind != ReportKind.Rejected)
            Expect(BreachKind.Quantities, report, Tags.OrderQty, ordered, Math.Max(ordered, _filled ?? 0), null);
        _quantity = report.Number(Tags.OrderQty) is > 0 and var said ? said : _quantity;
        if (_quantity is not { } quantity || _filled is not { } filled)
            return;

        var status = report.Code(Tags.OrdStatus);
        if (filled > quantity)
        {
            breach(BreachKind.Quantities, $"CumQty(14) is {filled}, of an order for {quantity}.");
            return;
        }

        if (status is OrdStatus.NEW or OrdStatus.PARTIALLY_FILLED or OrdStatus.FILLED)
        {
            Expect(
                BreachKind.OrderState, report, Tags.OrdStatus,
                filled == 0 ? OrdStatus.NEW : filled < quantity ? OrdStatus.PARTIALLY_FILLED : OrdStatus.FILLED);
        }

        // Of an order that has ended, the standard says only that LeavesQty could be 0.
        var mayBeZero = ReportKinds.IsEnd(status) || status is OrdStatus.DONE_FOR_DAY or OrdStatus.CALCULATED;
        Expect(
            BreachKind.Quantities, report, Tags.LeavesQty, mayBeZero ? [0m, quantity - filled] : [quantity - filled]);
    }

    /// <summary>AvgPx may be rounded to its last digit, and from FIX 5.0 on it may be left out.</summary>
    private void CheckAverage(FixMessage report)
    {
        if (_filled > 0 && _value / _filled is { } average && report.Number(Tags.AvgPx) is { } stated
            && Math.Abs(stated - average) >= new decimal(1, 0, 0, false, Math.Min(stated.Scale, (byte)8)))
        {
            Expect(BreachKind.AveragePrice, report, Tags.AvgPx, Math.Round(average, 8));
            _value = null;
        }
    }
}
