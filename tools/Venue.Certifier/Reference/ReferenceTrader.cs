using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Fix = QuickFix.Fields;

namespace Venue.Certifier.Reference;

/// <summary>
/// The reference client's trader, for one scenario: its orders, what it has learnt, and what it waits for.
/// </summary>
internal sealed class ReferenceTrader(ReconnectingSession logons, DateTime venueTime)
{
    private readonly Queue<(Func<FixMessage, bool> Cue, Action<FixMessage> Act)> _plans = [];
    private int _requests;

    public ReconnectingSession Logons => logons;

    public FixSession Session => logons.Session;

    public DateTime VenueTime { get; } = venueTime;

    public string Symbol { get; set; } = "TEST";

    public Blotter Own { get; } = new();

    /// <summary>The whole firm's fills, from the drop copy.</summary>
    public Blotter Firm { get; } = new();

    public Depth Depth { get; } = new();

    public FixMessage? LatestReport { get; private set; }

    /// <summary>The latest report of each order that is still working, by OrderID.</summary>
    public OrderedDictionary<string, FixMessage> Working { get; } = [];

    private static (int, object?) Now => (Tags.TransactTime, FixTime.Text(FixTime.Now));

    private static (int, object?) Automated =>
        (Tags.HandlInst, Fix.HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE_NO_BROKER_INTERVENTION);

    public ReferenceTrader On(string symbol)
    {
        Symbol = symbol;
        return this;
    }

    /// <summary>Plans are carried out in order, each at the first message that is its cue.</summary>
    public ReferenceTrader When(Func<FixMessage, bool> cue, Action<FixMessage>? act = null)
    {
        _plans.Enqueue((cue, act ?? (_ => { })));
        return this;
    }

    public ReferenceTrader Buy(decimal lots, decimal? price, params (int, object?)[] more) =>
        Order(Fix.Side.BUY, lots, price, more);

    public ReferenceTrader Sell(decimal lots, decimal price) => Order(Fix.Side.SELL, lots, price, []);

    /// <summary>Cancels the oldest working order.</summary>
    public ReferenceTrader Cancel() => Send(Change(MsgType.ORDER_CANCEL_REQUEST));

    /// <summary>Moves the oldest working order. Its quantity is a total, so it stays unless one is given.</summary>
    public ReferenceTrader Replace(decimal price, decimal? lots = null)
    {
        var change = Change(MsgType.ORDER_CANCEL_REPLACE_REQUEST);
        return Send(change.With(
            Automated, (Tags.OrdType, Fix.OrdType.LIMIT), (Tags.Price, price),
            (Tags.OrderQty, lots ?? change[Tags.OrderQty])));
    }

    public ReferenceTrader CancelAll() => Send(new Draft(
        MsgType.ORDER_MASS_CANCEL_REQUEST, NewId(),
        (Tags.MassCancelRequestType, Fix.MassCancelRequestType.CANCEL_ALL_ORDERS), Now));

    public ReferenceTrader AskForDepth(char subscription) => Send(new Draft(
        MsgType.MARKET_DATA_REQUEST, (Tags.MDReqID, Symbol), (Tags.SubscriptionRequestType, subscription),
        (Tags.MarketDepth, 0),
        (Tags.MDUpdateType, Fix.MDUpdateType.INCREMENTAL_REFRESH), (Tags.NoMDEntryTypes, 2),
        (Tags.MDEntryType, Fix.MDEntryType.BID),
        (Tags.MDEntryType, Fix.MDEntryType.OFFER), (Tags.NoRelatedSym, 1), (Tags.Symbol, Symbol)));

    public ReferenceTrader WatchStatus() => Send(new Draft(
        MsgType.SECURITY_STATUS_REQUEST, (Tags.SecurityStatusReqID, Symbol), (Tags.Symbol, Symbol),
        (Tags.SubscriptionRequestType, Fix.SubscriptionRequestType.SNAPSHOT_PLUS_UPDATES)));

    /// <summary>Reports a block that it has bought.</summary>
    public ReferenceTrader ReportBlock(decimal lots, decimal price, string seller) => Send(Block(
        lots, price, Fix.Side.BUY, head: [],
        party:
        [
            (Tags.NoPartyIDs, 1), (Tags.PartyID, seller),
            (Tags.PartyIDSource, Fix.PartyIDSource.PROPRIETARY_CUSTOM_CODE),
            (Tags.PartyRole, Fix.PartyRole.CONTRA_FIRM),
        ]));

    public void AcceptBlock(FixMessage alleged) => Send(Block(
        alleged.Amount(Tags.LastQty), alleged.Amount(Tags.LastPx), alleged[Tags.Side]![0],
        head:
        [
            (Tags.TradeReportType, alleged[Tags.TradeReportType] is null ? null : Fix.TradeReportType.ACCEPT),
            (Tags.TradeReportRefID, alleged[Tags.TradeReportID]),
        ],
        party: []));

    public void OnMessage(FixMessage message)
    {
        if (message.Type is MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH or MsgType.MARKET_DATA_INCREMENTAL_REFRESH)
            Depth.Note(message);
        if (message.Type == MsgType.EXECUTION_REPORT)
        {
            Own.Note(LatestReport = message);
            if (message.Amount(Tags.LeavesQty) > 0)
                Working[message[Tags.OrderID]!] = message;
            else
                Working.Remove(message[Tags.OrderID]!);
        }

        React(message);
    }

    public void OnCopy(FixMessage message)
    {
        // Copies from an earlier scenario may still be on their way, and the trading session gets blocks too.
        if (message.Type == MsgType.TRADE_CAPTURE_REPORT || message[Tags.TradeDate] != $"{VenueTime:yyyyMMdd}")
            return;

        Firm.Note(message);
        if (message[Tags.OnBehalfOfCompID] != Session.Settings.Sender)
            React(message);
    }

    private void React(FixMessage message)
    {
        if (_plans.TryPeek(out var plan) && plan.Cue(message))
            _plans.Dequeue().Act(message);
    }

    private (int, object?) NewId() => (Tags.ClOrdID, $"{VenueTime:MMdd}-{++_requests}");

    private ReferenceTrader Order(char side, decimal lots, decimal? price, (int, object?)[] more) => Send(new Draft(
        MsgType.ORDER_SINGLE, NewId(), Automated, (Tags.Symbol, Symbol), (Tags.Side, side), (Tags.OrderQty, lots),
        (Tags.OrdType, price is null ? Fix.OrdType.MARKET : Fix.OrdType.LIMIT), (Tags.Price, price), Now).With(more));

    private Draft Block(decimal lots, decimal price, char side, (int, object?)[] head, (int, object?)[] party) => new(
        MsgType.TRADE_CAPTURE_REPORT,
        [
            (Tags.TradeReportID, NewId().Item2), .. head, (Tags.ExecType, Fix.ExecType.TRADE),
            (Tags.PreviouslyReported, "N"), (Tags.Symbol, Symbol), (Tags.LastQty, lots), (Tags.LastPx, price),
            (Tags.TradeDate, $"{VenueTime:yyyyMMdd}"), Now, (Tags.NoSides, 1), (Tags.Side, side),
            .. Session.Settings.Version == FixVersion.Fix50Sp2 ? [] : new (int, object?)[] { (Tags.OrderID, "none") },
            .. party,
        ]);

    private Draft Change(string type)
    {
        var order = Working.Values.FirstOrDefault();
        return new Draft(
            type, NewId(), (Tags.OrigClOrdID, order?[Tags.ClOrdID]), (Tags.Symbol, Symbol),
            (Tags.Side, order?[Tags.Side]),
            (Tags.OrderQty, order?[Tags.OrderQty]), Now);
    }

    private ReferenceTrader Send(Draft draft)
    {
        Session.Send(draft);
        return this;
    }
}
