using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Values;

namespace Venue.Engine.OrderEntry;

/// <summary>Carries out new orders, cancels and replaces. A refused request changes nothing.</summary>
internal sealed class OrderHandler(
    Stamps stamps, Rulebook rulebook, IOrderListener listener, MarketDirectory markets, InstrumentLookup instruments,
    OrderKeeper orders, OrderRules rules, RiskChecks risk, Matcher matcher, Timekeeper timekeeper)
{
    private static readonly Rejection NoSuchOrder = new(
        RejectReason.UnknownOrder, "Unknown order: give the ClOrdID of one of this session's live orders.");

    private static readonly Rejection AlreadyEnded = new(
        RejectReason.TooLate, "Too late: the order has already ended. Send a new order instead.");

    private static readonly Rejection OtherLegs = new(
        RejectReason.Other, "The legs cannot change; name them, or the symbol, as the order's reports do.");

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

    /// <summary>Takes in an order for a script to answer, and says nothing unless it is refused.</summary>
    public Rejection? EnterScripted(Trader trader, in OrderRequest request) =>
        Enter(trader, request, rejection: null, isScripted: true);

    /// <summary>
    /// Carries out a cancel or replace that a script has let through. It may raise a filled order's quantity.
    /// </summary>
    public Rejection? Change(Trader trader, in OrderRequest request, bool mayReopen) =>
        Change(trader, request, rejection: null, mayReopen);

    public Rejection? Refuse(Trader trader, in OrderRequest request, Rejection rejection) =>
        request.Kind == RequestKind.New ? Enter(trader, request, rejection) : Change(trader, request, rejection);

    /// <summary>Why its book would refuse a scripted order now.</summary>
    public Rejection? CheckForBook(int slot) =>
        rules.CheckNew(orders[slot].Book, OrderRequest.For(orders[slot]), stamps.Now);

    public void MoveToBook(int slot)
    {
        ref var order = ref orders[slot];
        orders.TakeOut(slot);
        order.IsScripted = false;
        order.AwaitsTrigger = WaitsOutside(order.Book, order.Type, order.TimeInForce);
        matcher.Work(slot);
        timekeeper.Watch(slot);
    }

    private static bool WaitsOutside(Book book, OrderType type, TimeInForce? lasts) =>
        type.HasStop() || (lasts == TimeInForce.AtTheOpening && book.Phase == Phase.Open);

    /// <summary>True of nearly every order in whole lots, which so needs no arithmetic.</summary>
    private static bool IsInLots(in OrderRequest request, Book book) =>
        (request.Quantity.Scale | request.MaxFloor.Scale | request.MinQuantity.Scale) == 0 && book.Product.HasWholeLots;

    /// <summary>
    /// The request in its book's terms: in lots, with -1 for a quantity that is none, and with the side and sign of the
    /// listed spread where the client has its legs the other way round.
    /// </summary>
    private static OrderRequest Restated(OrderRequest request, Book book, bool isReversed)
    {
        request.Quantity = Lots(request.Quantity);
        request.MaxFloor = Lots(request.MaxFloor);
        request.MinQuantity = Lots(request.MinQuantity);
        return isReversed
            ? request with { Side = request.Side.Opposite(), Price = -request.Price, StopPrice = -request.StopPrice }
            : request;

        long Lots(decimal quantity) => book.Product.LotsOf(quantity) ?? -1;
    }

    private static void TakeOtherTerms(ref Order order, in OrderRequest request)
    {
        order.MaxFloor = request.MaxFloor > 0 ? (long)request.MaxFloor : order.MaxFloor;
        var terms = OrderRules.WithLifetimeOf(order, request);
        order.TimeInForce = terms.TimeInForce.GetValueOrDefault();
        order.IsPostOnly = terms.PostOnly == true;
        order.ShortSale = terms.ShortSale;
        order.ExpiresAt = OrderRules.Expiry(order.Book, terms)?.ToUnixTimeMilliseconds() ?? 0;
        order.ExpireDate = terms.ExpireDate.GetValueOrDefault();
    }

    private Rejection? Enter(Trader trader, in OrderRequest request, Rejection? rejection, bool isScripted = false)
    {
        var found = instruments.Find(request.Instrument);
        if (found.Book is { IsListed: false } expired)
            found = instruments.Unknown(expired.Symbol);

        rejection ??= found.Unlisted is { } instrument ? ListAndAccept(trader, instrument, request, isScripted)
            : found.Book is not { } book ? found.Rejection
            : found.IsReversed || !IsInLots(request, book)
                ? Accept(trader, book, Restated(request, book, found.IsReversed), found.IsReversed, isScripted)
                : Accept(trader, book, request, isReversed: false, isScripted);
        if (rejection is not null)
            listener.OnOrderRejected(trader, request, rejection, ++stamps.LastExecId);
        return rejection;
    }

    /// <summary>The checks need a book, so the symbol is listed first, and withdrawn if the order is refused.</summary>
    private Rejection? ListAndAccept(Trader trader, Instrument instrument, in OrderRequest request, bool isScripted)
    {
        var market = markets.Add(instrument, stamps.Now);
        var book = market.Books[0];
        var rejection = instruments.Find(request.Instrument).Rejection
            ?? Accept(trader, book, Restated(request, book, isReversed: false), isReversed: false, isScripted);
        if (rejection is null)
            timekeeper.Review(market);
        else
            markets.Withdraw(market);
        return rejection;
    }

    private Rejection? Accept(Trader trader, Book book, in OrderRequest request, bool isReversed, bool isScripted)
    {
        var unfit = isScripted
            ? rules.CheckScripted(book, request, stamps.Now)
            : rules.CheckNew(book, request, stamps.Now);
        if ((unfit ?? risk.CheckNew(trader.Firm, book, request)) is { } rejection)
            return rejection;

        var slot = orders.Accept(new Order
        {
            Trader = trader,
            Book = book,
            Name = trader.ClOrdIds.Store(request.ClOrdId),
            Account = request.Account,
            Side = request.Side,
            Type = request.Type,
            TimeInForce = request.TimeInForce ?? TimeInForce.Day,
            Quantity = (long)request.Quantity,
            MaxFloor = (long)request.MaxFloor,
            Price = request.LimitPrice,
            StopPrice = request.TriggerPrice,
            IsScripted = isScripted,
            AwaitsTrigger = isScripted || WaitsOutside(book, request.Type, request.TimeInForce),
            ExpiresAt = OrderRules.Expiry(book, request)?.ToUnixTimeMilliseconds() ?? 0,
            ExpireDate = request.ExpireDate.GetValueOrDefault(),
            SelfTradeId = request.SelfTradeId,
            Extras = OrderExtras.Of(
                Instructions.MinimumOf(request), request.Fields, request.Instrument.OwnSymbolFor(book)),
            SelfTradeRule = request.SelfTradeRule,
            ShortSale = request.ShortSale,
            IsPostOnly = request.PostOnly == true,
            IsReversed = isReversed,
        });
        if (isScripted)
            orders.Rest(slot);
        else
            matcher.Work(slot);
        timekeeper.Watch(slot);
        return null;
    }

    private Rejection? Change(Trader trader, in OrderRequest request, Rejection? rejection, bool mayReopen = false)
    {
        var slot = orders.Find(trader, request.OrigClOrdId, request.OrderId);
        if (slot == OrderSlot.None)
        {
            listener.OnChangeRejected(trader, request, rejection ?? NoSuchOrder, 0, OrderStatus.Rejected);
            return rejection ?? NoSuchOrder;
        }

        ref var order = ref orders[slot];
        var found = Named(order, request.Instrument);
        var terms = found.IsReversed || !IsInLots(request, order.Book)
            ? Restated(request, order.Book, found.IsReversed)
            : request;
        Complete(ref terms, order);
        var reopens = mayReopen
            && order.MayReopen
            && request.Kind == RequestKind.Replace
            && terms.Quantity > order.Quantity;
        rejection ??= !order.IsLive && !reopens ? AlreadyEnded
            : found.Book == order.Book && found.IsReversed != order.IsReversed ? OtherLegs
            : rules.CheckChange(order, terms, found.Book, stamps.Now);
        rejection ??= request.Kind == RequestKind.Replace ? risk.CheckReplace(order, terms) : null;
        if (rejection is not null)
        {
            listener.OnChangeRejected(trader, request, rejection, order.Id, order.ReportedStatus);
            return rejection;
        }

        var origClOrdId = orders.Rename(slot, request.ClOrdId);
        if (request.Fields.Bytes is not null)
            order.Extras = OrderExtras.Of(
                order.Extras?.MinQuantity ?? 0, request.Fields.Over(order.Fields), order.Extras?.Symbol);
        if (request.Kind == RequestKind.Cancel)
            orders.Cancel(slot, reason: null, origClOrdId);
        else if (order.IsScripted)
            ReplaceScripted(slot, terms, origClOrdId);
        else
            Replace(slot, terms, origClOrdId);
        timekeeper.Watch(slot);
        return null;
    }

    private FoundBook Named(in Order order, in InstrumentName name) =>
        (name.IsBlank && rulebook.Edition.ChangeMayLeaveTermsOut)
        || (name is { Maturity: null, Details: null or { SecurityId: null, Legs: [] } }
            && name.Symbol == order.Extras?.Symbol)
        || (order.IsReversed && name.Details is null or { Legs: [] } && name.Symbol == order.Book.ReversedSymbol)
            ? new FoundBook(order.Book, IsReversed: order.IsReversed)
            : instruments.Find(name);

    private void Complete(ref OrderRequest request, in Order order)
    {
        if (request.KeepsSide)
            request.Side = order.Side;
        if (request.KeepsQuantity)
            request.Quantity = order.Quantity;
        if (rulebook.Edition.ChangeMayLeaveTermsOut)
        {
            request.Price ??= order.HasPrice ? order.Price : null;
            request.StopPrice ??= order.HasStopPrice ? order.StopPrice : null;
        }
    }

    private void ReplaceScripted(int slot, in OrderRequest request, ClOrdIdKey origClOrdId)
    {
        ref var order = ref orders[slot];
        order.Type = request.Type;
        order.Price = request.LimitPrice;
        order.StopPrice = request.TriggerPrice;
        TakeOtherTerms(ref order, request);
        orders.Rework(slot, Math.Max((long)request.Quantity, order.Filled), order.Filled);
        orders.Report(order, ExecutionKind.Replaced, origClOrdId);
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
        var keepsSize = request.Quantity == order.Quantity && rulebook.Edition.UnchangedReplaceKeepsPriority;
        var keepsPriority = (request.Quantity < order.Quantity || keepsSize)
            && price == order.Price
            && stopPrice == order.StopPrice;
        if (!keepsPriority)
            orders.TakeOut(slot);

        order.Price = price;
        order.StopPrice = stopPrice;
        TakeOtherTerms(ref order, request);
        orders.Resize(slot, (long)request.Quantity);
        orders.Report(order, ExecutionKind.Replaced, origClOrdId);
        if (!keepsPriority)
            matcher.Work(slot);
    }
}
