using QuickFix.Fields;
using Venue.Certifier.Wire;
using Venue.Client;
using TimeInForce = QuickFix.Fields.TimeInForce;

namespace Venue.Certifier.Reference;

/// <summary>Each scenario's instructions, as the reference client carries them out. The session needs none for the rest.</summary>
internal static class Playbook
{
    private const int ShortHeartbeat = 4;

    private static readonly (int, object?) GoodTillCancel = (Tags.TimeInForce, TimeInForce.GOOD_TILL_CANCEL);
    private static readonly (int, object?) GoodTillDate = (Tags.TimeInForce, TimeInForce.GOOD_TILL_DATE);

    public static Action<Desk>? For(string scenario) =>
        Session(scenario) ?? Orders(scenario) ?? Market(scenario) ?? DropCopy(scenario) ?? MatrixPlaybook.For(scenario);

    private static Action<Desk>? Session(string scenario) => scenario switch
    {
        "logon-reset" => desk => desk.Session.ResetsNext = true,
        "heartbeat" or "silence" => desk => desk.Session.NextHeartbeatSeconds = ShortHeartbeat,
        "venue-gap" or "garbled" => desk => desk.Buy(10, 100).When(Filled, _ => desk.Sell(desk.Own.Fills[0].Lots, 101)),
        "venue-gap-fill" => desk => desk.Buy(10, 100).When(Cancelled, desk.EnterAgain),
        "client-gap" => desk => desk.Buy(10, 100),
        "poss-dup" => desk => desk.Buy(10, 100).When(Cancelled, desk.SellPosition),
        "delay" => desk => desk.Buy(10, 100).When(Accepted, _ => desk.Cancel()),
        "reconnect" => desk => desk.Buy(10, 100, GoodTillCancel).When(ReportFacts.IsFill, desk.SellPosition),
        "logout" => desk => desk.Session.LogOut(),
        _ => null,
    };

    private static Action<Desk>? Orders(string scenario) => scenario switch
    {
        "limit" => desk => desk.Buy(10, 100.25m).When(Filled, desk.SellPosition),
        "market" => desk => desk.Buy(5, price: null).When(Filled, _ => desk.Sell(5, desk.Own.Fills.Max(fill => fill.Price))),
        "stop" => desk => desk.Buy(5, price: null, (Tags.OrdType, OrdType.STOP), (Tags.StopPx, 100)).When(Filled, desk.SellPosition),
        "stop-limit" => desk => desk.Buy(5, 100.5m, (Tags.OrdType, OrdType.STOP_LIMIT), (Tags.StopPx, 100))
            .When(ReportFacts.IsFill, desk.SellPosition),
        "iceberg" => desk => desk.Buy(10, 100, (Tags.MaxFloor, 2)).When(Cancelled, desk.SellPosition),
        "day" => desk => desk.Buy(10, 100).When(Expired, desk.BuyTheRest),
        "gtc" => desk => desk.Buy(4, 99, GoodTillCancel).Buy(6, 98).When(Expired, _ => desk.Cancel()),
        "gtd-date" => desk => desk.Buy(10, 100, GoodTillDate, (Tags.ExpireDate, $"{desk.VenueTime:yyyyMMdd}"))
            .When(Expired, desk.BuyTheRest),
        "gtd-time" => desk => desk.Buy(10, 100, GoodTillDate, (Tags.ExpireTime, $"{desk.VenueTime.AddMinutes(1):yyyyMMdd-HH:mm:ss.fff}"))
            .When(Expired, desk.BuyTheRest),
        "ioc" => desk => desk.Buy(10, 100, (Tags.TimeInForce, TimeInForce.IMMEDIATE_OR_CANCEL)).When(Cancelled, desk.BuyTheRest),
        "fok" => desk => desk.Buy(10, 100, (Tags.TimeInForce, TimeInForce.FILL_OR_KILL)).When(Cancelled, desk.BuyTheRest),
        "partial-fills" => desk => desk.Buy(10, 100).When(Cancelled, desk.BuyTheRest),
        "cancel" => desk => desk.Buy(10, 100).When(Accepted, _ => desk.Cancel()),
        "replace" => desk => desk.Buy(10, 100).When(Accepted, _ => desk.Replace(100.5m, lots: 8))
            .When(report => report.Is(ExecType.REPLACED), _ => desk.Cancel()),
        "replace-after-fill" => desk => desk.Buy(10, 100).When(ReportFacts.IsFill, _ => desk.Replace(99)),
        "cancel-races-fill" => desk => desk.Buy(10, 100).When(Accepted, _ => desk.Cancel()).When(ChangeRejected, desk.SellPosition),
        "order-reject" => desk => desk.Buy(10, 100.005m).When(report => report.Is(ExecType.REJECTED), _ => desk.Buy(10, 100)),
        "replace-reject" => desk => desk.Buy(10, 100).When(Accepted, _ => desk.Replace(100.005m))
            .When(ChangeRejected, _ => desk.Cancel()),
        "bust" => desk => desk.Buy(10, 100).When(Cancelled, desk.SellPosition),
        "correction" => desk => desk.Buy(10, 100).When(Cancelled, _ => desk.Sell(desk.Own.Position, desk.Own.Fills[0].Price)),
        "mass-cancel" => desk => desk.Buy(4, 99).Buy(6, 98).When(Accepted).When(Accepted, _ => desk.CancelAll()).When(
            message => message.Type == MsgType.ORDER_MASS_CANCEL_REPORT, report => desk.Buy(report.Number(Tags.TotalAffectedOrders), 97)),
        "cancel-on-disconnect" => desk => desk.Buy(4, 99, GoodTillCancel).Buy(6, 98).When(Cancelled, desk.EnterAgain),
        _ => null,
    };

    private static Action<Desk>? Market(string scenario) => scenario switch
    {
        "snapshot" => desk => desk.AskForDepth(SubscriptionRequestType.SNAPSHOT).When(_ => desk.Depth.Offers.Count > 0, desk.TakeBestOffer),
        "subscription" => desk => desk.AskForDepth(SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES)
            .When(_ => desk.Depth.Bids.Count > 0, desk.TakeBestOffer)
            .When(Filled, _ => desk.AskForDepth(SubscriptionRequestType.DISABLE_PREVIOUS_SNAPSHOT_PLUS_UPDATE_REQUEST)),
        "auction" => Auction,
        "indicative-price" => desk => desk.On("MMWZ26").When(
            Status(SecurityTradingStatus.PRICE_INDICATION), status => desk.Buy(status.Number(Tags.BuyVolume), status.Number(Tags.LastPx))),
        "halt" => desk => desk.On("CTZ26").WatchStatus().Buy(5, 80).When(Status(SecurityTradingStatus.TRADING_HALT))
            .When(Status(SecurityTradingStatus.READY_TO_TRADE), _ => desk.Replace(80.1m)),
        "spread-legs" => desk => desk.On("CTV26-CTZ26").Buy(2, -1.25m).When(LegSold, desk.BuyBack),
        "implied-fill" => desk => desk.On("CTV26-CTZ26").Buy(5, -1).When(LegSold, desk.BuyBack),
        "interval-hold" => desk => desk.On("CTZ26").WatchStatus().Buy(5, 81)
            .When(Status(SecurityTradingStatus.TRADING_RANGE_INDICATION), hold => desk.Buy(5 - desk.Own.Position, hold.Number(Tags.HighPx)))
            .When(Status(SecurityTradingStatus.READY_TO_TRADE), _ => desk.Replace(81)),
        "tas" => desk => desk.On("CTZ26.TAS").Buy(3, 0.02m)
            .When(ReportFacts.IsCorrection, _ => desk.On("CTZ26").Sell(desk.Own.Position, desk.Own.Fills[0].Price)),
        _ => null,
    };

    private static Action<Desk>? DropCopy(string scenario) => scenario switch
    {
        "copied-fills" or "copy-recovery" => desk => desk.When(Filled, _ => desk.Sell(desk.Firm.Position, 101)),
        "copy-of-own-fill" => desk => desk.Buy(10, 100).When(Filled, _ => desk.Sell(desk.Firm.Position, 101)),
        _ => null,
    };

    private static void Auction(Desk desk) =>
        desk.On("MMWZ26").WatchStatus().Buy(4, 500, GoodTillCancel).Buy(6, 499).When(
            report => Expired(report) || Cancelled(report),
            deleted => desk
                .When(Status(SecurityTradingStatus.PRE_OPEN, SecurityTradingStatus.OPENING_DELAY), _ => desk.EnterAgain(deleted))
                .When(ReportFacts.IsFill, _ => desk.Cancel()));

    private static bool Accepted(FixMessage report) => report.Is(ExecType.NEW);

    private static bool Cancelled(FixMessage report) => report.Is(ExecType.CANCELED);

    private static bool Expired(FixMessage report) => report.Is(ExecType.EXPIRED);

    private static bool Filled(FixMessage report) => report.IsFill() && report.Has(Tags.OrdStatus, OrdStatus.FILLED);

    private static bool LegSold(FixMessage report) =>
        report.Has(Tags.MultiLegReportingType, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY) && report.IsSale();

    private static bool ChangeRejected(FixMessage message) => message.Type == MsgType.ORDER_CANCEL_REJECT;

    private static Func<FixMessage, bool> Status(params long[] codes) =>
        message => codes.Contains(message.Whole(Tags.SecurityTradingStatus));

    private static void SellPosition(this Desk desk, FixMessage _) => desk.Sell(desk.Own.Position, 101);

    private static void BuyTheRest(this Desk desk, FixMessage ended) => desk.Buy(ended.Number(Tags.OrderQty) - desk.Own.Position, 99);

    private static void BuyBack(this Desk desk, FixMessage sale) =>
        desk.On(sale[Tags.Symbol]!).Buy(sale.Number(Tags.LastQty), sale.Number(Tags.LastPx));

    private static void EnterAgain(this Desk desk, FixMessage ended) => desk.Buy(ended.Number(Tags.OrderQty), ended.Number(Tags.Price));

    private static void TakeBestOffer(this Desk desk, FixMessage _) => desk.Buy(desk.Depth.Offers.Values[0], desk.Depth.Offers.Keys[0]);
}
