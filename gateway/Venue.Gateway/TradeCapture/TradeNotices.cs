namespace Venue.Gateway;

/// <summary>Tells every session of a firm of its blocks and switch trades, since no one session's order is behind them.</summary>
internal sealed class TradeNotices(Exchange exchange, Post post)
{
    public void Send(TradeNotice notice)
    {
        foreach (var trader in exchange.Members.Traders)
        {
            if (trader.Firm != notice.Firm || post.Of(trader.Id) is not { } outbox)
                continue;

            var (type, body) = TradeCaptureReport.Write(notice, outbox.Key.Version, exchange.Now);
            post.SendReport(outbox, type, body.Written);
        }
    }
}
