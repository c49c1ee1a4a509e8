using System.Collections.Concurrent;
using System.Collections.Frozen;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Reads what only a tolerant session's orders have: more fields to echo, and a currency pair's currency.
/// </summary>
internal sealed class TolerantOrders(FixVersion version)
{
    /// <summary>The venue gives these their values in a report.</summary>
    private static readonly int[] VenuesOwn =
    [
        Tags.OrderID, Tags.ClOrdID, Tags.OrigClOrdID, Tags.ExecID, Tags.ExecTransType, Tags.ExecRefID, Tags.ExecType,
        Tags.OrdStatus, Tags.OrdRejReason, Tags.ExecRestatementReason, Tags.Account, Tags.Symbol, Tags.Side,
        Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.TimeInForce, Tags.ExpireTime, Tags.ExpireDate,
        Tags.MaxFloor, Tags.LastQty, Tags.LastPx, Tags.MultiLegReportingType, Tags.SecondaryExecID,
        Tags.LastLiquidityInd, Tags.LeavesQty, Tags.CumQty, Tags.AvgPx, Tags.TransactTime, Tags.CopyMsgIndicator,
        Tags.OrdStatusReqID, Tags.MassStatusReqID, Tags.TotNumReports, Tags.LastRptRequested,
    ];

    private static readonly ConcurrentDictionary<FixVersion, FrozenSet<int>> EchoedByVersion = new();

    private readonly FrozenSet<int> _echoed = EchoedByVersion.GetOrAdd(version, static version =>
    {
        var report = FixDictionaries.For(version).Messages[MsgType.EXECUTION_REPORT];
        return [.. report.Fields.Keys.Where(tag => StockFields.Stands(report, tag)).Except(VenuesOwn)];
    });

    public enum Dealt
    {
        /// <summary>The symbol is no pair, or the currency is not one of its two.</summary>
        Neither,
        First,
        Second,
    }

    /// <summary>
    /// In EUR/USD and EURUSD, Currency(15) says which of the two the quantity counts. Beside a symbol such as BTC-USD,
    /// venues use it for the price's currency, and the quantity counts the first.
    /// </summary>
    public static Dealt DealtIn(string? symbol, string? currency) => (symbol, currency) switch
    {
        ({ }, { }) when symbol == currency => Dealt.Neither,
        ({ }, { Length: >= 3 }) when symbol.StartsWith(currency, StringComparison.Ordinal) => Dealt.First,
        ({ }, { Length: >= 3 }) when symbol.EndsWith(currency, StringComparison.Ordinal) =>
            symbol.Contains('/') || (symbol.Length == 6 && symbol.All(char.IsAsciiLetter)) ? Dealt.Second : Dealt.First,
        _ => Dealt.Neither,
    };

    public void Echo(ReadOnlySpan<byte> frame, Dictionary<int, int>? dataTags, EchoCollector echo)
    {
        for (var field = new FixFields(frame, dataTags); field.MoveNext();)
        {
            if (_echoed.Contains(field.Tag) && field.Value.Length <= EchoCollector.LongestValue)
                echo.Add(field.Tag, field.Value);
        }
    }
}
