using QuickFix.Fields;
using Venue.Engine.Values;
using Venue.Recordings.Records;
using Venue.Scripts.Logs;

namespace Venue.Recordings.Fix;

/// <summary>The market data in a FIX log. This is the only part of a recording that knows how logs are read.</summary>
internal static class FixMarket
{
    public const string Kind = "FIX market data";
    public const string Lacking = "It is a FIX log with no bids, offers or trades in market data (35=W or 35=X).";

    public static bool IsOne(List<string> head) => LogReader.Read(head).Any();

    public static IEnumerable<MarketRecord> Read(MarketSource source, Action<RefusedException> onFault)
    {
        var refreshes = new Refreshes(source.Symbol);
        List<MarketRecord> records = [];
        foreach (var logged in SentNumbers.EachOnce(LogReader.Read(ByteLines.Read(source.Path))))
        {
            if (logged.Type
                is not (MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH or MsgType.MARKET_DATA_INCREMENTAL_REFRESH))
                continue;

            try
            {
                // SendingTime is in UTC by the standard, and a log's own stamps may be in any zone.
                var time = logged.SentAt is { } sent ? LocalDateTime.FromDateTime(sent).InUtc()
                    : logged.Time is { } stamp ? LocalDateTime.FromDateTime(stamp).InZoneLeniently(source.Zone)
                    : throw new RefusedException("The message has no SendingTime(52).");
                refreshes.Read(logged.Message, MarketRecord.TimeOf(time.ToInstant()), records);
            }
            catch (RefusedException fault)
            {
                records.Clear();
                onFault(Rows.Refused(logged.Line, fault.Message));
            }

            foreach (var record in records)
                yield return record;
            records.Clear();
        }
    }
}
