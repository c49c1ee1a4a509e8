using Venue.Engine;
using Venue.Gateway.Outbound;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.TradeCapture;

/// <summary>
/// Tells every session of a firm of its blocks and switch trades, since no one session's order is behind them.
/// </summary>
internal sealed class TradeNotices(Exchange exchange, MessageSender sender, SessionDirectory directory)
{
    public void Send(TradeNotice notice)
    {
        foreach (var trader in exchange.Members.Traders)
        {
            if (trader.Firm != notice.Firm || sender.Of(trader.Id) is not { } state)
                continue;

            var isChained = directory.Find(state.Key) is { Dialect.RefersToLatest: true };
            var told = isChained ? notice with { RefId = notice.LatestRefId } : notice;
            var (type, body) = TradeCaptureReport.Write(told, state.Key.Version, exchange.Now);
            sender.SendReport(state, type, body.Written);
        }
    }
}
