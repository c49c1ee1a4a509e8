using QuickFix.Fields;
using Venue.FixSpec.Wire;
using TimeInForce = QuickFix.Fields.TimeInForce;

namespace Venue.Certifier.Reference;

/// <summary>
/// Each scenario's instructions, as the reference client carries them out. The session needs none for the rest.
/// </summary>
internal static class Playbook
{
    private const int ShortHeartbeat = 4;

    private static readonly (int, object?) GoodTillCancel = (Tags.TimeInForce, TimeInForce.GOOD_TILL_CANCEL);
    private static readonly (int, object?) GoodTillDate = (Tags.TimeInForce, TimeInForce.GOOD_TILL_DATE);

    public static Action<ReferenceTrader>? For(string scenario) =>
        Session(scenario)
        ?? Orders(scenario)
        ?? Market(scenario)
        ?? Clearing(scenario)
        ?? DropCopy(scenario)
        ?? MatrixPlaybook.For(scenario);

    private static Action<ReferenceTrader>? Session(string scenario) => scenario switch
    {
        "logon-reset" => trader => trader.Logons.ResetsNext = true,
        "heartbeat" or "silence" => trader => trader.Logons.NextHeartbeatSeconds = ShortHeartbeat,
        "venue-gap" or "garbled" =>
            trader => trader.Buy(10, 100).When(Filled, _ => trader.Sell(trader.Own.Fills[0].Lots, 101)),
        "venue-gap-fill" => trader => trader.Buy(10, 100).When(Cancelled, trader.EnterAgain),
        "client-gap" => trader => trader.Buy(10, 100),
        "poss-dup" => trader => trader.Buy(10, 100).When(Cancelled, trader.SellPosition),
        "delay" => trader => trader.Buy(10, 100).When(Accepted, _ => trader.Cancel()),
        "reconnect" => trader => trader.Buy(10, 100, GoodTillCancel).When(ReportFacts.IsFill, trader.SellPosition),
        "logout" => trader => trader.Session.LogOut(),
        _ => null,
    };

    private static Action<ReferenceTrader>? Orders(string scenario) => scenario switch
    {
        "limit" => trader => trader.Buy(10, 100.25m).When(Filled, trader.SellPosition),
        "market" => trader =>
            trader.Buy(5, price: null).When(Filled, _ => trader.Sell(5, trader.Own.Fills.Max(fill => fill.Price))),
        "stop" =>
            trader =>
                trader.Buy(5, price: null, (Tags.OrdType, OrdType.STOP), (Tags.StopPx, 100))
                    .When(Filled, trader.SellPosition),
        "stop-limit" => trader => trader.Buy(5, 100.5m, (Tags.OrdType, OrdType.STOP_LIMIT), (Tags.StopPx, 100))
            .When(ReportFacts.IsFill, trader.SellPosition),
        "iceberg" => trader => trader.Buy(10, 100, (Tags.MaxFloor, 2)).When(Cancelled, trader.SellPosition),
        "day" => trader => trader.Buy(10, 100).When(Expired, trader.BuyTheRest),
        "gtc" => trader => trader.Buy(4, 99, GoodTillCancel).Buy(6, 98).When(Expired, _ => trader.Cancel()),
        "gtd-date" => trader => trader.Buy(10, 100, GoodTillDate, (Tags.ExpireDate, $"{trader.VenueTime:yyyyMMdd}"))
            .When(Expired, trader.BuyTheRest),
        "gtd-time" =>
            trader =>
                trader.Buy(
                    10, 100, GoodTillDate, (Tags.ExpireTime, $"{trader.VenueTime.AddMinutes(1):yyyyMMdd-HH:mm:ss.fff}"))
                    .When(Expired, trader.BuyTheRest),
        "ioc" => trader =>
            trader.Buy(10, 100, (Tags.TimeInForce, TimeInForce.IMMEDIATE_OR_CANCEL)).When(Cancelled, trader.BuyTheRest),
        "fok" => trader =>
            trader.Buy(10, 100, (Tags.TimeInForce, TimeInForce.FILL_OR_KILL)).When(Cancelled, trader.BuyTheRest),
        "partial-fills" => trader => trader.Buy(10, 100).When(Cancelled, trader.BuyTheRest),
        "cancel" => trader => trader.Buy(10, 100).When(Accepted, _ => trader.Cancel()),
        "replace" => trader => trader.Buy(10, 100).When(Accepted, _ => trader.Replace(100.5m, lots: 8))
            .When(report => report.Is(ExecType.REPLACED), _ => trader.Cancel()),
        "replace-after-fill" => trader => trader.Buy(10, 100).When(ReportFacts.IsFill, _ => trader.Replace(99)),
        "cancel-races-fill" => trader =>
            trader.Buy(10, 100).When(Accepted, _ => trader.Cancel()).When(ChangeRejected, trader.SellPosition),
        "order-reject" =>
            trader => trader.Buy(10, 100.005m).When(report => report.Is(ExecType.REJECTED), _ => trader.Buy(10, 100)),
        "replace-reject" => trader => trader.Buy(10, 100).When(Accepted, _ => trader.Replace(100.005m))
            .When(ChangeRejected, _ => trader.Cancel()),
        "bust" => trader => trader.Buy(10, 100).When(Cancelled, trader.SellPosition),
        "correction" => trader =>
            trader.Buy(10, 100).When(Cancelled, _ => trader.Sell(trader.Own.Position, trader.Own.Fills[0].Price)),
        "mass-cancel" =>
            trader => trader.Buy(4, 99).Buy(6, 98).When(Accepted).When(Accepted, _ => trader.CancelAll()).When(
                message => message.Type == MsgType.ORDER_MASS_CANCEL_REPORT,
                report => trader.Buy(report.Amount(Tags.TotalAffectedOrders), 97)),
        "cancel-on-disconnect" =>
            trader => trader.Buy(4, 99, GoodTillCancel).Buy(6, 98).When(Cancelled, trader.EnterAgain),
        _ => null,
    };

    private static Action<ReferenceTrader>? Market(string scenario) => scenario switch
    {
        "snapshot" =>
            trader =>
                trader.AskForDepth(SubscriptionRequestType.SNAPSHOT)
                    .When(_ => trader.Depth.Offers.Count > 0, trader.TakeBestOffer),
        "subscription" => trader => trader.AskForDepth(SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES)
            .When(_ => trader.Depth.Bids.Count > 0, trader.TakeBestOffer)
            .When(
                Filled, _ => trader.AskForDepth(SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_PLUS_UPDATE_REQUEST)),
        "auction" => Auction,
        "indicative-price" => trader => trader.On("MMWZ26").When(
            Status(SecurityTradingStatus.PRICE_INDICATION),
            status => trader.Buy(status.Amount(Tags.BuyVolume), status.Amount(Tags.LastPx))),
        "halt" => trader => trader.On("CTZ26").WatchStatus().Buy(5, 80).When(Status(SecurityTradingStatus.TRADING_HALT))
            .When(Status(SecurityTradingStatus.READY_TO_TRADE), _ => trader.Replace(80.1m)),
        "spread-legs" => trader => trader.On("CTV26-CTZ26").Buy(2, -1.25m).When(LegSold, trader.BuyBack),
        "implied-fill" => trader => trader.On("CTV26-CTZ26").Buy(5, -1).When(LegSold, trader.BuyBack),
        "interval-hold" => trader => trader.On("CTZ26").WatchStatus().Buy(5, 81)
            .When(Status(SecurityTradingStatus.TRADING_RANGE_INDICATION), hold =>
                trader.Buy(5 - trader.Own.Position, hold.Amount(Tags.HighPx)))
            .When(Status(SecurityTradingStatus.READY_TO_TRADE), _ => trader.Replace(81)),
        "tas" => trader => trader.On("CTZ26.TAS").Buy(3, 0.02m)
            .When(
                ReportFacts.IsCorrection, _ => trader.On("CTZ26").Sell(trader.Own.Position, trader.Own.Fills[0].Price)),
        _ => null,
    };

    private static Action<ReferenceTrader>? Clearing(string scenario) => scenario switch
    {
        "tamm" => trader => trader.On("CTZ26.TAMM").Buy(3, -0.01m)
            .When(
                ReportFacts.IsCorrection, _ => trader.On("CTZ26").Sell(trader.Own.Position, trader.Own.Fills[0].Price)),
        "total-return" => trader => trader.On("TMWOZ26").Buy(4, 0).When(
            report => report.IsCorrection() && report[Tags.Text] == "final",
            _ => trader.On("TEST").Sell(trader.Own.Position, trader.Own.Fills[0].Price)),
        "block" => Block,
        "switch" => trader => trader.On("FIDZ26").When(
            report => report[Tags.Symbol] == trader.Symbol,
            opened => trader.Sell(opened.Amount(Tags.LastQty), opened.Amount(Tags.LastPx))),
        _ => null,
    };

    private static Action<ReferenceTrader>? DropCopy(string scenario) => scenario switch
    {
        "copied-fills" or "copy-recovery" => trader => trader.When(Filled, _ => trader.Sell(trader.Firm.Position, 101)),
        "copy-of-own-fill" => trader => trader.Buy(10, 100).When(Filled, _ => trader.Sell(trader.Firm.Position, 101)),
        _ => null,
    };

    private static void Auction(ReferenceTrader trader) =>
        trader.On("MMWZ26").WatchStatus().Buy(4, 500, GoodTillCancel).Buy(6, 499).When(
            report => Expired(report) || Cancelled(report),
            deleted => trader
                .When(Status(SecurityTradingStatus.PRE_OPEN, SecurityTradingStatus.OPENING_DELAY), _ =>
                    trader.EnterAgain(deleted))
                .When(ReportFacts.IsFill, _ => trader.Cancel()));

    private static void Block(ReferenceTrader trader) =>
        trader.On("CTZ26").ReportBlock(10, 80.1m, "OTHER").When(ReportFacts.IsFill, first => trader
            .When(report => report.Is(ExecType.PENDING_NEW), trader.AcceptBlock)
            .When(ReportFacts.IsCorrection, second => trader.Sell(
                first.Amount(Tags.LastQty) + second.Amount(Tags.LastQty), second.Amount(Tags.LastPx))));

    private static bool Accepted(FixMessage report) => report.Is(ExecType.NEW);

    private static bool Cancelled(FixMessage report) => report.Is(ExecType.CANCELED);

    private static bool Expired(FixMessage report) => report.Is(ExecType.EXPIRED);

    private static bool Filled(FixMessage report) => report.IsFill() && report.Has(Tags.OrdStatus, OrdStatus.FILLED);

    private static bool LegSold(FixMessage report) =>
        report.Has(Tags.MultiLegReportingType, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY)
        && report.IsSale();

    private static bool ChangeRejected(FixMessage message) => message.Type == MsgType.ORDER_CANCEL_REJECT;

    private static Func<FixMessage, bool> Status(params long[] codes) =>
        message => codes.Contains(message.Whole(Tags.SecurityTradingStatus));

    private static void SellPosition(this ReferenceTrader trader, FixMessage _) =>
        trader.Sell(trader.Own.Position, 101);

    private static void BuyTheRest(this ReferenceTrader trader, FixMessage ended) =>
        trader.Buy(ended.Amount(Tags.OrderQty) - trader.Own.Position, 99);

    private static void BuyBack(this ReferenceTrader trader, FixMessage sale) =>
        trader.On(sale[Tags.Symbol]!).Buy(sale.Amount(Tags.LastQty), sale.Amount(Tags.LastPx));

    private static void EnterAgain(this ReferenceTrader trader, FixMessage ended) =>
        trader.Buy(ended.Amount(Tags.OrderQty), ended.Amount(Tags.Price));

    private static void TakeBestOffer(this ReferenceTrader trader, FixMessage _) =>
        trader.Buy(trader.Depth.Offers.Values[0], trader.Depth.Offers.Keys[0]);
}
