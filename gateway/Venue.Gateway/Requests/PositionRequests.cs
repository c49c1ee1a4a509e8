using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers RequestForPositions with an acknowledgement, and a PositionReport for each of the firm's positions.
/// </summary>
internal sealed class PositionRequests(Exchange exchange, MessageSender sender, Limits limits)
{
    private const string AllAccounts = "*";

    private const string OnlySnapshots =
        "Ask for a snapshot: PosReqType(724) 0, and SubscriptionRequestType(263) 0 or none.";

    private readonly List<(Firm Firm, Contract Contract)> _changed = [];

    public FirmSubscriptions Subscriptions { get; } = new(exchange, limits);

    /// <summary>A trade of the firm's in this book was made, repriced or busted.</summary>
    public void OnTrade(Firm firm, Book book)
    {
        if (Subscriptions.Of(firm).Count > 0)
            _changed.AddRange([(firm, book.Front), (firm, book.Back ?? book.Front)]);
    }

    /// <summary>Sends subscribers the positions that the last command has touched.</summary>
    public void Publish()
    {
        if (_changed.Count == 0)
            return;

        foreach (var (firm, contract) in _changed.Distinct())
        {
            foreach (var subscription in Subscriptions.Of(firm))
                Update(subscription, firm, exchange.Markets.Of(contract));
        }

        _changed.Clear();
    }

    public void Answer(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.PosReqID);
        var firm = exchange.Members.Traders[connection.Trader].Firm;
        var account = request.Optional(Tags.Account) ?? AllAccounts;
        List<(Future Future, AccountKey Account, Position Position, decimal Margin)> held = [];
        string? problem = null;
        try
        {
            if (request.GetInt(Tags.PosReqType) != PosReqType.POSITIONS)
                throw new RefusedException(OnlySnapshots);
            if (Subscriptions.Apply(connection, id, request, OnlySnapshots))
                held = Choose(request, firm, account);
        }
        catch (RefusedException refusal)
        {
            problem = refusal.Message;
        }

        var result = problem is not null ? PosReqResult.INVALID_OR_UNSUPPORTED_REQUEST
            : held.Count == 0 ? PosReqResult.NO_POSITIONS_FOUND_THAT_MATCH_CRITERIA
            : PosReqResult.VALID_REQUEST;
        var ack = Begin(account)
            .Add(Tags.PosReqStatus, problem is null ? PosReqStatus.COMPLETED : PosReqStatus.REJECTED)
            .Add(Tags.Text, problem);
        sender.SendReport(connection.State, MsgType.REQUEST_FOR_POSITIONS_ACK, ack.Written);
        foreach (var (future, key, position, margin) in held)
            sender.SendReport(
                connection.State, MsgType.POSITION_REPORT,
                Describe(connection, Begin(NameOf(key)), future, position, margin).Written);

        FixWriter Begin(string named) =>
            Head(connection, id, firm, named, result).Add(Tags.TotalNumPosReports, held.Count);
    }

    private static FixWriter Head(ClientConnection connection, string id, Firm firm, string account, int result) =>
        new FixWriter()
            .Add(Tags.PosMaintRptID, $"P{connection.Trader}-{connection.State.LastNumber + 1}").Add(Tags.PosReqID, id)
            .Add(Tags.PosReqResult, result)
            .AddParties(firm)
            .Add(Tags.Account, account)
            .Add(Tags.AccountType, AccountType.ACCOUNT_IS_CARRIED_ON_CUSTOMER_SIDE_OF_THE_BOOKS);

    private static IEnumerable<KeyValuePair<AccountKey, Position>> HeldIn(
        Future future, Firm firm, string account, string? symbol) =>
            symbol is not null && future.Symbol != symbol && future.Market.Product.Symbol != symbol
                ? []
                : future.Positions.InOrder.Where(held =>
                    held.Key.Firm == firm
                    && (account == AllAccounts || account == firm.Name || account == held.Key.Account));

    /// <summary>FIX 4.4 requires an account, so trades that named none go under the firm's own name.</summary>
    private static string NameOf(AccountKey key) => key.Account.Length > 0 ? key.Account : key.Firm.Name;

    private static FixWriter Describe(
        ClientConnection connection, FixWriter body, Future future, Position position, decimal margin)
    {
        var product = future.Market.Product;
        var lots = future.IsCashSettled ? 0 : future.Market.Product.QuantityOf(position.Quantity);
        var prior = future.Prices.PriorSettlement ?? Engine.Values.Price.Zero;
        body.Add(Tags.PosReqType, PosReqType.POSITIONS).Add(Tags.ClearingBusinessDate, future.Market.Day.Date);
        if (connection.Settings.IsTolerant && product.Instrument is { } listing)
            body.AddAsNamed(listing, connection.Version);
        else
            body.Add(Tags.Symbol, future.Symbol);
        return body.Add(Tags.Currency, product.Currency)
            .Add(Tags.SettlPrice, future.Mark ?? prior).Add(Tags.PriorSettlPrice, prior)
            .Add(Tags.SettlPriceType, future.Mark is null ? SettlPriceType.THEORETICAL : SettlPriceType.FINAL)
            .Add(Tags.NoPositions, 1).Add(Tags.PosType, PosType.END_OF_DAY_QTY)
            .Add(Tags.LongQty, Math.Max(0, lots)).Add(Tags.ShortQty, Math.Max(0, -lots))
            .Add(Tags.NoPosAmt, 1).Add(Tags.PosAmtType, PosAmtType.FINAL_MARK_TO_MARKET_AMOUNT)
            .Add(Tags.PosAmt, margin);
    }

    private static decimal Margin(Future future, Position position) =>
        future.Mark is { } mark ? future.Market.Product.Money(position.MarginAt(mark)) : 0m;

    /// <summary>
    /// Works out the margins too, so that one which overflows fails the request before any report is promised.
    /// </summary>
    private List<(Future, AccountKey, Position, decimal)> Choose(Message request, Firm firm, string account)
    {
        var symbol = request.IsSetField(Tags.Symbol) ? request.BookOrProduct(exchange) : null;
        return
        [
            .. from future in exchange.Markets.All.SelectMany(market => market.Futures)
               from held in HeldIn(future, firm, account, symbol)
               select (future, held.Key, held.Value, Margin(future, held.Value)),
        ];
    }

    private void Update(FirmSubscription subscription, Firm firm, Future future)
    {
        var account = subscription.Request.Optional(Tags.Account) ?? AllAccounts;
        foreach (var (key, position) in HeldIn(future, firm, account, subscription.Symbol))
        {
            var head = Head(subscription.Connection, subscription.Id, firm, NameOf(key), PosReqResult.VALID_REQUEST)
                .Add(Tags.UnsolicitedIndicator, true);
            var report = Describe(subscription.Connection, head, future, position, MarginWithin(future, position));
            sender.SendLive(subscription.Connection, MsgType.POSITION_REPORT, report.Written);
        }
    }

    /// <summary>An update has no request to fail, so a margin too large for a number is given as none.</summary>
    private static decimal MarginWithin(Future future, Position position)
    {
        try
        {
            return Margin(future, position);
        }
        catch (OverflowException)
        {
            return 0;
        }
    }
}
