using System.Globalization;
using System.Text;
using Venue.FixSpec.Wire;
using Venue.Injector.Plans;
using Venue.Scripts.Logs;

namespace Venue.Injector.Flows;

/// <summary>Takes the orders, cancels and replaces from a FIX log, at their SendingTimes.</summary>
internal sealed class FixLogFile(Recording recording, string path)
{
    private const decimal Largest = 1e15m;

    /// <summary>An expiry further off than this means never, and would overflow if it were moved.</summary>
    private const int MostDaysMoved = 100 * 365;

    private static readonly int[] AlwaysKept =
        [Tags.Account, Tags.MaxFloor, Tags.DisplayQty, Tags.MaxShow, Tags.ExecInst, Tags.MinQty];

    private static readonly int[] InstrumentTags =
    [
        Tags.SymbolSfx, Tags.SecurityID, Tags.SecurityIDSource, Tags.SecurityType, Tags.CFICode, Tags.MaturityMonthYear,
        Tags.MaturityDay, Tags.MaturityDate, Tags.PutOrCall, Tags.StrikePrice, Tags.SecurityExchange, Tags.SecurityDesc,
    ];

    private static readonly int[] RoutingTags =
    [
        Tags.SenderSubID, Tags.SenderLocationID, Tags.TargetSubID, Tags.TargetLocationID, Tags.OnBehalfOfCompID,
        Tags.OnBehalfOfSubID, Tags.OnBehalfOfLocationID, Tags.DeliverToCompID, Tags.DeliverToSubID,
        Tags.DeliverToLocationID,
    ];

    /// <summary>The injector writes these itself, or they belong to the recorded session alone.</summary>
    private static readonly int[] OwnTags =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.OrderID, Tags.Symbol, Tags.Side, Tags.TransactTime, Tags.OrderQty,
        Tags.HandlInst,
        Tags.OrdType, Tags.TimeInForce, Tags.Price, Tags.StopPx, Tags.ExpireTime, Tags.ExpireDate, Tags.CheckSum,
        Tags.Signature, Tags.SignatureLength,
    ];

    private readonly Dictionary<string, int> _sessions = [];
    private readonly Dictionary<(string Sender, string? ClOrdId), (Request Order, long Number)> _orders = [];
    private readonly Dictionary<(string Sender, string? OrderId), string?> _clOrdIds = [];

    public void Read(IEnumerable<string> lines)
    {
        foreach (var logged in SentNumbers.EachOnce(LogReader.Read(lines)))
        {
            var message = logged.Message;
            if (message.Type == MsgType.EXECUTION_REPORT && message[Tags.OrderID] is { } orderId
                && message.Kind() is ReportKind.Accepted or ReportKind.Replaced or ReportKind.PartialFill)
                _clOrdIds[(logged.Target, orderId)] = message[Tags.ClOrdID];
            if (message.Type
                is not (MsgType.ORDER_SINGLE or MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST))
                continue;

            try
            {
                Add(message);
            }
            catch (FormatException error)
            {
                throw new InvalidDataException(
                    $"{path}, line {logged.Line}: {error.Message}; correct or remove the line.");
            }
        }
    }

    private static DateTime SentAt(FixMessage message) =>
        Time(message[Tags.SendingTime] ?? message[Tags.TransactTime] ?? "", "SendingTime(52)");

    private static DateTime Time(string text, string field) =>
        FixTime.Parse(text) ?? throw new FormatException($"{field} '{text}' is not a time");

    private static FixWriter Copy(FixMessage message, Func<int, bool> keeps)
    {
        var copy = new FixWriter();
        foreach (var (tag, value) in message.Fields.Where(field => field.Tag > 0 && keeps(field.Tag)))
            copy.Add(tag, Encoding.Latin1.GetBytes(value));
        return copy;
    }

    private static TimeSpan? Until(FixMessage message, int tag, DateTime from) => message[tag] is { } text
        ? TimeSpan.FromTicks(
            Math.Clamp(
                (Time(text, $"The expiry({tag})") - from).Ticks, -TimeSpan.TicksPerDay,
                MostDaysMoved * TimeSpan.TicksPerDay))
        : null;

    private static decimal? Number(FixMessage message, int tag) =>
        message[tag] is not { } text ? null
        : decimal.TryParse(text, NumberStyles.Float, null, out var number) && Math.Abs(number) < Largest ? number
        : throw new FormatException($"'{text}' in tag {tag} is not a number");

    private static string? Maturity(FixMessage message) =>
        message[Tags.MaturityMonthYear] ?? message[Tags.MaturityDate];

    private void Add(FixMessage message)
    {
        var sender = message[Tags.SenderCompID] ?? "";
        var isNew = message.Type == MsgType.ORDER_SINGLE;
        var isResent = message[Tags.PossDupFlag] == "Y" && _orders.ContainsKey((sender, message[Tags.ClOrdID]));
        var named = message[Tags.OrigClOrdID] ?? _clOrdIds.GetValueOrDefault((sender, message[Tags.OrderID]));
        var isKnown = _orders.TryGetValue((sender, named), out var original);
        if (isResent || (!isNew && !isKnown))
        {
            recording.Skipped++;
            return;
        }

        _sessions.TryAdd(sender, _sessions.Count % recording.Plan.Sessions);
        var isCancel = message.Type == MsgType.ORDER_CANCEL_REQUEST;
        if ((isCancel ? original.Order : Order(message, _sessions[sender], isNew ? null : original.Order))
            is not { } request)
        {
            recording.Skipped++;
            return;
        }

        request = request with { Recorded = Rest(message, isNew ? null : original.Order.Recorded) };
        if (!isNew)
            request = request with
            {
                Kind = isCancel ? LoadRequestKind.Cancel : LoadRequestKind.Replace,
                Original = original.Number
            };
        _orders[(sender, message[Tags.ClOrdID] ?? "")] =
            (request, recording.Add((decimal)SentAt(message).Ticks / TimeSpan.TicksPerSecond, request));
    }

    private RecordedFields Rest(FixMessage message, RecordedFields? before)
    {
        var plan = recording.Plan;
        var sent = SentAt(message);
        var others = Copy(message, tag => plan.KeepsTags
            ? !OwnTags.Contains(tag) && !InstrumentTags.Contains(tag) && !FixFields.IsHeader(tag)
            : message.Type != MsgType.ORDER_CANCEL_REQUEST && AlwaysKept.Contains(tag));
        if (Number(message, Tags.StopPx) is { } stop)
            others.Add(Tags.StopPx, recording.OnTick(stop));

        var keepsInstrument = plan.KeepsInstruments
            && recording.Mapped(message[Tags.Symbol], Maturity(message)) is null;
        return new RecordedFields(
            Copy(message, tag => plan.KeepsTags && RoutingTags.Contains(tag)).Written.ToArray(),
            before?.Instrument
                ?? Copy(message, tag => keepsInstrument && InstrumentTags.Contains(tag)).Written.ToArray(),
            others.Written.ToArray())
        {
            HandlInst = plan.KeepsTags ? message.Code(Tags.HandlInst) : null,
            ExpiresIn = Until(message, Tags.ExpireTime, sent),
            ExpiresInDays = Until(message, Tags.ExpireDate, sent.Date)?.Days,
        };
    }

    /// <summary>
    /// Null for an order that lacks a main term. Real logs hold such orders, followed by their rejects.
    /// </summary>
    private Request? Order(FixMessage message, int session, Request? before)
    {
        if (message.Code(Tags.Side) is not { } side || message.Code(Tags.OrdType) is not { } type
            || (Number(message, Tags.OrderQty) ?? before?.Quantity) is not { } quantity)
            return null;

        return new Request(
            session,
            before?.Symbol ?? recording.Symbol(message[Tags.Symbol], Maturity(message)),
            side,
            quantity,
            Number(message, Tags.Price) is { } price ? recording.OnTick(price) : null)
        {
            Type = type,
            Lifetime = message.Code(Tags.TimeInForce) ?? before?.Lifetime ?? QuickFix.Fields.TimeInForce.DAY,
        };
    }
}
