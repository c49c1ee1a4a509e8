using NodaTime.Text;
using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.TradeCapture;
using Limits = Venue.Gateway.Sessions.Limits;
using Side = Venue.Engine.Values.Side;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers TradeCaptureReportRequest with the firm's trades as they stand: a report for each side and leg.
/// </summary>
internal sealed class TradeRequests(Exchange exchange, MessageSender sender, Limits limits)
{
    /// <summary>Bounds the time and the memory that one answer takes.</summary>
    private const int MostReports = 100_000;

    private const string OnlySnapshots =
        "Ask for a snapshot with TradeRequestType(569) 0 or 1; a drop copy gets live trades.";

    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("uuuuMMdd");

    public FirmSubscriptions Subscriptions { get; } = new(exchange, limits);

    /// <summary>
    /// Tells subscribers of a fill, correction or bust. A firm's sessions hear of its blocks in any case.
    /// </summary>
    public void OnTrade(in Order order, in Execution execution)
    {
        var subscriptions = Subscriptions.Of(order.Trader.Firm);
        if (subscriptions.Count == 0 || (order.Book.Back is not null && execution.Leg is null))
            return;

        var trades = exchange.Markets.Of(order.Book).Trades;
        var notice = TradeNotice.Of(trades[trades.From(execution.TradeId)], order.Side, execution) with
        {
            OrderId = $"{order.Id}",
            ClOrdId = order.ClOrdId,
            Leg = execution.Leg,
            Side = order.Book.SideIn(execution.Leg ?? order.Book.Front, order.Side),
        };
        foreach (var (connection, id, _, _) in subscriptions.Where(each => IsIn(notice, each.Symbol)))
        {
            var (type, body) = TradeCaptureReport.Write(
                notice with { SubscriptionId = id }, connection.Version, exchange.Now, isTolerant: true);
            sender.SendReport(connection.State, type, body.Written);
        }
    }

    public void Answer(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.TradeRequestID);
        var type = request.GetInt(Tags.TradeRequestType);
        var isSupported = type is TradeRequestType.ALL_TRADES
            or TradeRequestType.MATCHED_TRADES_MATCHING_CRITERIA_PROVIDED_ON_REQUEST;
        if (type is < TradeRequestType.ALL_TRADES or > TradeRequestType.ADVISORIES_THAT_MATCH_CRITERIA)
            throw new RefusedException("TradeRequestType(569) must be 0 or 1.");

        var ack = new FixWriter().Add(Tags.TradeRequestID, id).Add(Tags.TradeRequestType, type)
            .Add(Tags.Symbol, request.Optional(Tags.Symbol) ?? "[N/A]");
        List<TradeNotice> notices = [];

        // FIX 4.3 has no acknowledgement, so a request that gets no report gets a BusinessMessageReject.
        var acknowledges = connection.Version.Has(FixFeature.TradeReportWorkflow);
        try
        {
            if (!isSupported)
                throw new RefusedException(OnlySnapshots);

            var chosen = Subscriptions.Apply(connection, id, request, OnlySnapshots)
                ? Choose(request, exchange.Members.Traders[connection.Trader].Firm)
                : [];
            sender.RequireRoomFor(chosen.Count);
            notices = chosen;
            ack.Add(Tags.TotNumTradeReports, notices.Count).Add(Tags.TradeRequestResult, TradeRequestResult.SUCCESSFUL)
                .Add(
                    Tags.TradeRequestStatus,
                    notices.Count == 0 && !request.IsSubscription()
                        ? TradeRequestStatus.COMPLETED
                        : TradeRequestStatus.ACCEPTED);
        }
        catch (RefusedException refusal) when (acknowledges)
        {
            var result = refusal.Kind == Refusal.NotFound
                ? TradeRequestResult.INVALID_OR_UNKNOWN_INSTRUMENT
                : TradeRequestResult.TRADEREQUESTTYPE_NOT_SUPPORTED;
            ack.Add(Tags.TradeRequestResult, result).Add(Tags.TradeRequestStatus, TradeRequestStatus.REJECTED)
                .Add(Tags.Text, refusal.Message);
        }

        if (acknowledges)
            sender.SendReport(connection.State, MsgType.TRADE_CAPTURE_REPORT_REQUEST_ACK, ack.Written);
        else if (notices.Count == 0 && !request.IsSubscription())
            throw new RefusedException("The firm has no such trades; widen the request, or ask again after trading.");

        for (var i = 0; i < notices.Count; i++)
        {
            var notice = notices[i] with { Request = (id, notices.Count, i == notices.Count - 1) };
            var (messageType, body) = TradeCaptureReport.Write(
                notice, connection.Version, notice.Time ?? exchange.Now, connection.Settings.IsTolerant);
            sender.SendReport(connection.State, messageType, body.Written);
        }
    }

    private static bool IsIn(TradeNotice notice, string? symbol) =>
        symbol is null
        || symbol == notice.Book.Symbol
        || symbol == notice.Leg?.Symbol
        || symbol == notice.Book.Product.Symbol;

    private static List<(LocalDate Date, Instant? Time)> Dates(Message request) => request.GroupCount(Tags.NoDates) > 2
        ? throw new RefusedException("NoDates(580) must be 1, for one trade date, or 2, for a range.")
        :
        [
            .. Enumerable.Range(1, request.GroupCount(Tags.NoDates))
                .Select(number => Bound(request.GetGroup(number, Tags.NoDates)))
        ];

    private static (LocalDate Date, Instant? Time) Bound(Group entry)
    {
        var date = DatePattern.Parse(entry.GetString(Tags.TradeDate));
        Instant? time = entry.IsSetField(Tags.TransactTime)
            ? Instant.FromDateTimeUtc(DateTime.SpecifyKind(entry.GetDateTime(Tags.TransactTime), DateTimeKind.Utc))
            : null;
        return date.Success ? (date.Value, time) : throw new RefusedException("Write TradeDate(75) as YYYYMMDD.");
    }

    /// <summary>One entry names a day, and perhaps a time to start from. A second ends the range.</summary>
    private static bool IsWithin(TradeNotice notice, List<(LocalDate Date, Instant? Time)> dates) => dates.Count == 0
        || !(notice.Date < dates[0].Date || notice.Date > dates[^1].Date
            || notice.Time < dates[0].Time || (dates.Count > 1 && notice.Time > dates[^1].Time));

    private List<TradeNotice> Choose(Message request, Firm firm)
    {
        var symbol = request.IsSetField(Tags.Symbol) ? request.BookOrProduct(exchange) : null;
        var wantedSide = request.OptionalSide();
        var dates = Dates(request);
        var notices = NoticesOf(firm, IdIn(Tags.TrdMatchID), IdIn(Tags.ExecID))
            .Where(notice => IsIn(notice, symbol))
            .Where(notice => notice.Side == (wantedSide ?? notice.Side) && IsWithin(notice, dates))
            .Where(notice => Fits(Tags.OrderID, notice.Reference) && Fits(Tags.ClOrdID, notice.ClOrdId))
            .Where(notice => Fits(Tags.ExecID, $"{notice.ExecId}") && Fits(Tags.TrdMatchID, $"{notice.TradeId}"))
            .Take(MostReports + 1)
            .ToList();
        return notices.Count <= MostReports
            ? [.. notices.OrderBy(notice => notice.TradeId)]
            : throw new RefusedException(
                $"A request gets at most {MostReports} trades; narrow it by Symbol(55), or by times in NoDates(580).");

        long? IdIn(int tag) => long.TryParse(request.Optional(tag), out var id) ? id : null;

        bool Fits(int tag, string? value) => request.Optional(tag) is not { } wanted || wanted == value;
    }

    /// <summary>A spread's legs have the two ExecIDs after its own.</summary>
    private static bool MayHave(in Trade trade, long execId) =>
        execId - trade.Buyer.ExecId is >= 0 and <= 2 || execId - trade.Seller.ExecId is >= 0 and <= 2;

    private static IEnumerable<int> Candidates(TradeLedger trades, Firm firm, long? tradeId) => tradeId is { } id
        ? new[] { trades.From(id) }.Where(index => index < trades.Count && !trades[index].IsBusted)
        : trades.TradesOf(firm);

    private IEnumerable<TradeNotice> NoticesOf(Firm firm, long? tradeId, long? execId) =>
        from market in exchange.Markets.All
        from index in Candidates(market.Trades, firm, tradeId)
        where execId is null || MayHave(market.Trades[index], execId.Value)
        from notice in NoticesOf(firm, market, market.Trades[index])
        select notice;

    private List<TradeNotice> NoticesOf(Firm firm, Market market, in Trade trade)
    {
        List<TradeNotice> notices = [];
        var isCurrent = trade.Date >= market.Day.Date || trade.Stage != PriceStage.Final;
        foreach (var side in (ReadOnlySpan<Side>)[Side.Buy, Side.Sell])
        {
            if (isCurrent && trade[side].Firm == firm)
                AddNotices(notices, trade, side);
        }

        return notices;
    }

    private void AddNotices(List<TradeNotice> notices, in Trade trade, Side side)
    {
        var book = trade.Book;
        var party = trade[side];
        var isPriced = trade.Stage != PriceStage.Unpriced;
        var fill = new Execution(party.ExecId, ExecutionKind.Fill)
        {
            LastPrice = isPriced ? trade.Clearing.Front : trade.Price,
            Text = trade.IsDeferred ? trade.Stage.ToString().ToLowerInvariant() : null,
        };
        var notice = TradeNotice.Of(trade, side, fill) with
        {
            Time = Instant.FromUnixTimeMilliseconds(trade.Time),
            OrderId = party.Slot.IsNone ? null : $"{exchange.Orders[party.Slot].Id}",
            ClOrdId = party.Slot.IsNone ? null : exchange.Orders[party.Slot].ClOrdId,
        };
        if (book.Back is null)
        {
            notices.Add(notice);
            return;
        }

        var prices = isPriced ? trade.Clearing : OffsetPricing.LegOffsets(book, trade.Price);
        foreach (var (leg, execId) in new[] { (book.Front, party.ExecId + 1), (book.Back, party.ExecId + 2) })
        {
            var price = prices.Of(book, leg);
            notices.Add(notice with { Leg = leg, ExecId = execId, Side = book.SideIn(leg, side), Price = price });
        }
    }
}
