using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Carries out new orders, cancels and replaces. A refused request changes nothing.</summary>
internal sealed class OrderHandler(
    Stamps stamps, IOrderListener listener, MarketDirectory markets, OrderKeeper orders, OrderRules rules,
    RiskChecks risk, Matcher matcher, Timekeeper timekeeper)
{
    private static readonly Rejection NoSuchOrder = new(
        RejectReason.UnknownOrder, "Unknown order: give the ClOrdID of one of this session's live orders.");

    private static readonly Rejection AlreadyEnded = new(
        RejectReason.TooLate, "Too late: the order has already ended. Send a new order instead.");

    /// <summary>Gives the reason if the request was refused. The listener has been told either way.</summary>
    public Rejection? Submit(Trader trader, in OrderRequest request)
    {
        var earlier = trader.Slots[request.ClOrdId];
        var repeats = earlier != OrderSlot.None;
        if (repeats && request.PossResend)
        {
            listener.OnExecution(orders[earlier], new Execution(0, ExecutionKind.Status));
            return null;
        }

        var rejection = repeats ? OrderRules.Duplicate(request.ClOrdId) : request.Fault;
        return request.Kind == RequestKind.New ? Enter(trader, request, rejection) : Change(trader, request, rejection);
    }

    private Rejection? Enter(Trader trader, in OrderRequest request, Rejection? rejection)
    {
        var symbol = markets.SymbolOf(request.Symbol, request.Maturity);
        var book = markets.FindListed(symbol);
        rejection ??= book is null
            ? new Rejection(RejectReason.UnknownSymbol, UnknownSymbol.Explain(markets, symbol))
            : rules.CheckNew(book, request, stamps.Now) ?? risk.CheckNew(trader.Firm, book, request);
        if (rejection is not null || book is null)
        {
            listener.OnOrderRejected(trader, request, rejection!, ++stamps.LastExecId);
            return rejection;
        }

        var slot = orders.Accept(new Order
        {
            Trader = trader,
            Book = book,
            Name = trader.ClOrdIds.Store(request.ClOrdId),
            Account = request.Account,
            Side = request.Side,
            Type = request.Type,
            TimeInForce = request.TimeInForce ?? TimeInForce.Day,
            Quantity = (int)request.Quantity,
            MaxFloor = (int)request.MaxFloor,
            Price = request.Type.HasLimit() ? request.Price.GetValueOrDefault() : Price.Zero,
            StopPrice = request.Type.HasStop() ? request.StopPrice.GetValueOrDefault() : Price.Zero,
            AwaitsTrigger = request.Type.HasStop(),
            ExpiresAt = OrderRules.Expiry(book, request)?.ToUnixTimeMilliseconds() ?? 0,
            ExpireDate = request.ExpireDate.GetValueOrDefault(),
            SelfTradeId = request.SelfTradeId,
            SelfTradeRule = request.SelfTradeRule,
        });
        matcher.Work(slot);
        timekeeper.Watch(slot);
        return null;
    }

    private Rejection? Change(Trader trader, in OrderRequest request, Rejection? rejection)
    {
        var slot = orders.Find(trader, request.OrigClOrdId, request.OrderId);
        if (slot == OrderSlot.None)
        {
            listener.OnChangeRejected(trader, request, rejection ?? NoSuchOrder, 0, OrderStatus.Rejected);
            return rejection ?? NoSuchOrder;
        }

        ref var order = ref orders[slot];
        var symbol = markets.SymbolOf(request.Symbol, request.Maturity);
        rejection ??= order.IsLive ? rules.CheckChange(order, request, symbol, stamps.Now) : AlreadyEnded;
        rejection ??= request.Kind == RequestKind.Replace ? risk.CheckReplace(order, request) : null;
        if (rejection is not null)
        {
            listener.OnChangeRejected(trader, request, rejection, order.Id, order.Status);
            return rejection;
        }

        var origClOrdId = orders.Rename(slot, request.ClOrdId);
        if (request.Kind == RequestKind.Cancel)
            orders.Cancel(slot, reason: null, origClOrdId);
        else
            Replace(slot, request, origClOrdId);
        timekeeper.Watch(slot);
        return null;
    }

    private void Replace(int slot, in OrderRequest request, ClOrdIdKey origClOrdId)
    {
        ref var order = ref orders[slot];
        if (request.Quantity <= order.Filled)
        {
            orders.End(slot, OrderStatus.Filled);
            order.Quantity = order.Filled;
            orders.Report(order, ExecutionKind.Replaced, origClOrdId);
            return;
        }

        var price = order.Type.HasLimit() ? request.Price.GetValueOrDefault() : Price.Zero;
        var stopPrice = order.AwaitsTrigger ? request.StopPrice.GetValueOrDefault() : order.StopPrice;
        var keepsPriority = request.Quantity < order.Quantity && price == order.Price && stopPrice == order.StopPrice;
        if (!keepsPriority)
            orders.Lift(slot);

        order.Price = price;
        order.StopPrice = stopPrice;
        order.MaxFloor = request.MaxFloor > 0 ? (int)request.MaxFloor : order.MaxFloor;
        var terms = OrderRules.WithLifetimeOf(order, request);
        order.TimeInForce = terms.TimeInForce.GetValueOrDefault();
        order.ExpiresAt = OrderRules.Expiry(order.Book, terms)?.ToUnixTimeMilliseconds() ?? 0;
        order.ExpireDate = terms.ExpireDate.GetValueOrDefault();
        orders.Resize(slot, (int)request.Quantity);
        orders.Report(order, ExecutionKind.Replaced, origClOrdId);
        if (!keepsPriority)
            matcher.Work(slot);
    }
}
