using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;

namespace Venue.Gateway.Requests;

/// <summary>
/// Answers RequestForPositions with an acknowledgement, and a PositionReport for each of the firm's positions.
/// </summary>
internal sealed class PositionRequests(Exchange exchange, MessageSender sender)
{
    private const string AllAccounts = "*";

    public void Answer(ClientConnection connection, Message request)
    {
        var id = request.Identifier(Tags.PosReqID);
        var firm = exchange.Members.Traders[connection.Trader].Firm;
        var account = request.Optional(Tags.Account) ?? AllAccounts;
        List<(Future Future, AccountKey Account, Position Position, decimal Margin)> held = [];
        string? problem = null;
        try
        {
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
                Describe(Begin(NameOf(key)), future, position, margin).Written);

        FixWriter Begin(string named) => new FixWriter()
            .Add(Tags.PosMaintRptID, $"P{connection.Trader}-{connection.State.LastNumber + 1}").Add(Tags.PosReqID, id)
            .Add(Tags.TotalNumPosReports, held.Count)
            .Add(Tags.PosReqResult, result)
            .AddParties(firm)
            .Add(Tags.Account, named)
            .Add(Tags.AccountType, AccountType.ACCOUNT_IS_CARRIED_ON_CUSTOMER_SIDE_OF_THE_BOOKS);
    }

    /// <summary>FIX 4.4 requires an account, so trades that named none go under the firm's own name.</summary>
    private static string NameOf(AccountKey key) => key.Account.Length > 0 ? key.Account : key.Firm.Name;

    private static FixWriter Describe(FixWriter body, Future future, Position position, decimal margin)
    {
        var product = future.Market.Product;
        var lots = future.IsCashSettled ? 0 : future.Market.Product.QuantityOf(position.Quantity);
        var prior = future.Prices.PriorSettlement ?? Engine.Values.Price.Zero;
        return body.Add(Tags.PosReqType, PosReqType.POSITIONS).Add(Tags.ClearingBusinessDate, future.Market.Day.Date)
            .Add(Tags.Symbol, future.Symbol).Add(Tags.Currency, product.Currency)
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
        if (request.GetInt(Tags.PosReqType) != PosReqType.POSITIONS || request.IsSubscription())
            throw new RefusedException(
                "Ask for a snapshot: PosReqType(724) 0, and SubscriptionRequestType(263) 0 or none.");

        var symbol = request.IsSetField(Tags.Symbol) ? request.BookOrProduct(exchange) : null;
        return
        [
            .. from future in exchange.Markets.All.SelectMany(market => market.Futures)
               where symbol is null || future.Symbol == symbol || future.Market.Product.Symbol == symbol
               from held in future.Positions.InOrder
               where held.Key.Firm == firm
                   && (account == AllAccounts || account == firm.Name || account == held.Key.Account)
               select (future, held.Key, held.Value, Margin(future, held.Value)),
        ];
    }
}
