using Venue.Engine;
using Venue.Gateway.Outbound;

namespace Venue.Gateway.TradeCapture;

/// <summary>
/// Tells every session of a firm of its blocks and switch trades, since no one session's order is behind them.
/// </summary>
internal sealed class TradeNotices(Exchange exchange, MessageSender sender)
{
    public void Send(TradeNotice notice)
    {
        foreach (var trader in exchange.Members.Traders)
        {
            if (trader.Firm != notice.Firm || sender.Of(trader.Id) is not { } state)
                continue;

            var (type, body) = TradeCaptureReport.Write(notice, state.Key.Version, exchange.Now);
            sender.SendReport(state, type, body.Written);
        }
    }
}
