using System.Globalization;
using Venue.Client;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Injector.Flows;

/// <summary>Takes the orders, cancels and replaces from a FIX log, at their SendingTimes.</summary>
internal sealed class FixLogFile(Recording recording, string path)
{
    private const int TimeToTicksLength = 25;
    private const decimal Largest = 1e15m;

    private static readonly int[] KeptTags = [Tags.Account, Tags.MaxFloor, Tags.ExpireTime, Tags.ExpireDate];

    private readonly Dictionary<string, int> _sessions = [];
    private readonly Dictionary<(string Sender, string? ClOrdId), (Request Order, long Number)> _orders = [];

    public void Read(IEnumerable<string> lines)
    {
        foreach (var logged in LogReader.Read(lines))
        {
            var message = new FixMessage(logged.Bytes);
            if (message.Type is not (MsgType.ORDER_SINGLE or MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST))
                continue;

            try
            {
                Add(message);
            }
            catch (FormatException error)
            {
                throw new InvalidDataException($"{path}, line {logged.Line}: {error.Message}; mend or remove the line.");
            }
        }
    }

    private static decimal Seconds(FixMessage message)
    {
        var text = message[Tags.SendingTime] ?? message[Tags.TransactTime] ?? "";
        return DateTime.TryParseExact(
            text[..Math.Min(text.Length, TimeToTicksLength)], "yyyyMMdd-HH:mm:ss.FFFFFFF", null, DateTimeStyles.None, out var time)
            ? (decimal)time.Ticks / TimeSpan.TicksPerSecond
            : throw new FormatException($"SendingTime(52) '{text}' is not a time");
    }

    private static decimal? Number(FixMessage message, int tag) =>
        message[tag] is not { } text ? null
        : decimal.TryParse(text, NumberStyles.Float, null, out var number) && Math.Abs(number) < Largest ? number
        : throw new FormatException($"'{text}' in tag {tag} is not a number");

    private static char? Code(FixMessage message, int tag) => message[tag] is [var code] ? code : null;

    private void Add(FixMessage message)
    {
        var sender = message[Tags.SenderCompID] ?? "";
        var isNew = message.Type == MsgType.ORDER_SINGLE;
        var isResent = message[Tags.PossDupFlag] == "Y" && _orders.ContainsKey((sender, message[Tags.ClOrdID]));
        var isKnown = _orders.TryGetValue((sender, message[Tags.OrigClOrdID]), out var original);
        if (isResent || (!isNew && !isKnown))
        {
            recording.Skipped++;
            return;
        }

        _sessions.TryAdd(sender, _sessions.Count % recording.Plan.Sessions);
        var isCancel = message.Type == MsgType.ORDER_CANCEL_REQUEST;
        if ((isCancel ? original.Order : Order(message, _sessions[sender], isNew ? null : original.Order)) is not { } request)
        {
            recording.Skipped++;
            return;
        }

        if (!isNew)
            request = request with { Kind = isCancel ? LoadRequestKind.Cancel : LoadRequestKind.Replace, Original = original.Number };
        _orders[(sender, message[Tags.ClOrdID] ?? "")] = (request, recording.Add(Seconds(message), request));
    }

    /// <summary>Null for an order that lacks a main term. Real logs hold such orders, followed by their rejects.</summary>
    private Request? Order(FixMessage message, int session, Request? before)
    {
        if (Code(message, Tags.Side) is not { } side || Code(message, Tags.OrdType) is not { } type
            || (Number(message, Tags.OrderQty) ?? before?.Quantity) is not { } quantity)
            return null;

        var terms = new FixWriter();
        foreach (var tag in KeptTags)
            terms.Add(tag, message[tag]);
        if (Number(message, Tags.StopPx) is { } stop)
            terms.Add(Tags.StopPx, recording.OnTick(stop));

        return new Request(
            session,
            before?.Symbol ?? recording.Symbol(message[Tags.Symbol]),
            side,
            quantity,
            Number(message, Tags.Price) is { } price ? recording.OnTick(price) : null)
        {
            Type = type,
            Lifetime = Code(message, Tags.TimeInForce) ?? before?.Lifetime ?? QuickFix.Fields.TimeInForce.DAY,
            Terms = terms.Length > 0 ? terms.Written.ToArray() : null,
        };
    }
}
