namespace Venue.Engine;

/// <summary>Carries out new orders, cancels and replaces. A refused request changes nothing.</summary>
internal sealed class OrderEntry(
    Tape tape, MarketDirectory markets, OrderKeeper orders, Matcher matcher, Timekeeper timekeeper)
{
    private static readonly Rejection NoSuchOrder = new(
        RejectReason.UnknownOrder, "Unknown order: give the ClOrdID of one of this session's live orders.");

    private static readonly Rejection AlreadyEnded = new(
        RejectReason.TooLate, "Too late: the order has already ended. Send a new order instead.");

    public void Submit(Trader trader, in OrderRequest request)
    {
        var earlier = trader.Slots[request.ClOrdId];
        var repeats = earlier != Order.NoSlot;
        if (repeats && request.PossResend)
        {
            tape.Listener.OnExecution(orders[earlier], new Execution(0, ExecutionKind.Status));
            return;
        }

        var rejection = repeats ? OrderRules.Duplicate(request.ClOrdId) : request.Fault;
        if (request.Kind == RequestKind.New)
            Enter(trader, request, rejection);
        else
            Change(trader, request, rejection);
    }

    private void Enter(Trader trader, in OrderRequest request, Rejection? rejection)
    {
        var symbol = markets.SymbolOf(request.Symbol, request.Maturity);
        var book = markets.FindListed(symbol);
        rejection ??= book is null
            ? new Rejection(RejectReason.UnknownSymbol, UnknownSymbol.Explain(markets, symbol))
            : OrderRules.CheckNew(book, request, tape.Now) ?? RiskChecks.CheckNew(trader.Firm, book, request);
        if (rejection is not null || book is null)
        {
            tape.Listener.OnOrderRejected(trader, request, rejection!, ++tape.LastExecId);
            return;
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
    }

    private void Change(Trader trader, in OrderRequest request, Rejection? rejection)
    {
        var slot = orders.Find(trader, request.OrigClOrdId, request.OrderId);
        if (slot == Order.NoSlot)
        {
            tape.Listener.OnChangeRejected(trader, request, rejection ?? NoSuchOrder, 0, OrderStatus.Rejected);
            return;
        }

        ref var order = ref orders[slot];
        var symbol = markets.SymbolOf(request.Symbol, request.Maturity);
        rejection ??= order.IsLive ? OrderRules.CheckChange(order, request, symbol, tape.Now) : AlreadyEnded;
        rejection ??= request.Kind == RequestKind.Replace ? RiskChecks.CheckReplace(order, request) : null;
        if (rejection is not null)
        {
            tape.Listener.OnChangeRejected(trader, request, rejection, order.Id, order.Status);
            return;
        }

        var origClOrdId = orders.Rename(slot, request.ClOrdId);
        if (request.Kind == RequestKind.Cancel)
            orders.Cancel(slot, reason: null, origClOrdId);
        else
            Replace(slot, request, origClOrdId);
        timekeeper.Watch(slot);
    }

    private void Replace(int slot, in OrderRequest request, ClOrdIdKey origClOrdId)
    {
        ref var order = ref orders[slot];
        if (request.Quantity <= order.Filled)
        {
            orders.End(slot, OrderStatus.Filled);
            order.Quantity = order.Filled;
            tape.Report(order, ExecutionKind.Replaced, origClOrdId);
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
        tape.Report(order, ExecutionKind.Replaced, origClOrdId);
        if (!keepsPriority)
            matcher.Work(slot);
    }
}
