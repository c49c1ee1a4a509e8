using System.Collections.Concurrent;
using Serilog;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Cli.Printing;

/// <summary>
/// Tells of each FIX message in one short line. Market data would drown the rest, so it is told now and then.
/// </summary>
internal sealed class MessageCommentary(ILogger log, IReadOnlyCollection<string> silent)
{
    private const long MillisecondsBetweenMarketData = 5000;

    private static readonly int[] Notable =
    [
        Tags.ClOrdID, Tags.OrigClOrdID, Tags.MDReqID, Tags.ExecType, Tags.OrdStatus, Tags.Side, Tags.OrderQty,
        Tags.Symbol,
        Tags.SecurityID, Tags.Price, Tags.LastQty, Tags.LastPx, Tags.LeavesQty, Tags.BeginSeqNo, Tags.NewSeqNo,
        Tags.RefTagID, Tags.Text,
    ];

    private readonly ConcurrentDictionary<string, (long Next, int Passed)> _marketData = new();

    public static string Brief(ReadOnlySpan<byte> message)
    {
        var names = FixNames.For(FixFields.Find(message, Tags.BeginString));
        List<string> words = [names.Message(FixFields.Find(message, Tags.MsgType))];
        foreach (var tag in Notable)
        {
            if (FixFields.Find(message, tag) is { } value)
                words.Add($"{names.Field(tag)}={names.Value(tag, value) ?? WireText.Readable(value)}");
        }

        return string.Join(' ', words);
    }

    public void Tell(string session, bool isInbound, ReadOnlySpan<byte> message)
    {
        // Until it has logged on, a session is known only by its address.
        session = FixFields.Find(message, isInbound ? Tags.SenderCompID : Tags.TargetCompID) ?? session;
        if (silent.Contains(session))
            return;

        var passed = 0;
        if (!isInbound && FixFields.Find(message, Tags.MsgType)
            is MsgType.MARKET_DATA_INCREMENTAL_REFRESH or MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH)
        {
            (var next, passed) = _marketData.GetValueOrDefault(session);
            var now = Environment.TickCount64;
            _marketData[session] = now < next ? (next, passed + 1) : (now + MillisecondsBetweenMarketData, 0);
            if (now < next)
                return;
        }

        log.ForContext("Source", FixText.Printable(session)).Information(
            "{Direction} {Brief}{Passed}", isInbound ? "in " : "out", Brief(message),
            passed > 0 ? $" (after {passed} more)" : "");
    }
}
