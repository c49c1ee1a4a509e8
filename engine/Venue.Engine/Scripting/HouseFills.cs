using Venue.Engine.Books;
using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Scripting;

/// <summary>
/// A script's trades against the house. Each method gives null, or the reason why the step cannot apply.
/// </summary>
internal sealed class HouseFills(
    Stamps stamps, Rulebook rules, IMarketListener listener, MarketDirectory markets, MemberDirectory members,
    OrderStore orders, ClearingHouse clearing, TradeReporter reporter, FillChecks checks)
{
    private const string NotAboveZero = "the price is not above zero";

    /// <summary>
    /// A percentage is rounded down, to no less than one lot. Null if the step's quantity is no number of lots.
    /// </summary>
    public static Lots? LotsOf(in Order order, Step step, Lots otherwise) =>
        step.Quantity is { } quantity ? order.Book.Product.LotsOf(quantity)
        : step.Percent is { } percent ? Math.Max(1, (long)(order.Quantity.Count * percent / 100))
        : otherwise;

    public static string NotInSteps(in Order order) =>
        $"the quantity is not {order.Book.Product.DescribeStep()} that an order can have";

    public Price? LastPrice(Book book)
    {
        var trades = markets.Of(book).Trades;
        return trades.Totals(book, date: null, before: trades.Count).LastPrice;
    }

    /// <summary>The price at which the house trades where none is given.</summary>
    public Price UsualPrice(Book book, Price stop = default)
    {
        if (LastPrice(book) is { } last)
            return last;
        if (!book.HasPositivePrices)
            return Price.Zero;

        var start = markets.Of(book.Front).Anchor ?? book.Product.StartPrice;
        return start > Price.Zero ? start : stop > Price.Zero ? stop : Price.Nominal;
    }

    public string? Fill(OrderScript script, Step step)
    {
        var order = orders[script.Slot];
        if (order.Status == OrderStatus.Rejected || !order.Book.IsListed)
            return StepActions.Ended;
        if ((Terms(order, step, out var lots, out var price) ?? checks.CheckNewLots(order.Book, price)) is { } reason)
            return reason;

        var own = new Party(order.Trader.Firm, order.Account ?? "", stamps.LastExecId + 1, script.Slot);
        var house = new Party(members.House, "", own.ExecId);
        stamps.LastExecId += order.Book.Back is null ? 1 : 3;
        ref var trade = ref clearing.Record(new Trade
        {
            Book = order.Book,
            Kind = TradeKind.Scripted,
            Date = markets.Of(order.Book).Day.Date,
            Price = price,
            Quantity = lots,
            Buyer = order.Side == Side.Buy ? own : house,
            Seller = order.Side == Side.Buy ? house : own,
        });
        if (order.IsLive)
        {
            orders[script.Slot].Fill(price, lots);
        }
        else
        {
            order.Filled = order.Filled + lots;
            order.FilledValue = order.FilledValue + price.Times(lots);
        }

        orders[script.Slot].Replenish();
        script.Standing = script.Standing == OrderStatus.Stopped ? script.Standing : null;
        Report(script, trade, ExecutionKind.Fill);
        listener.OnStatistics(order.Book);
        clearing.PriceIfKnown(ref trade);
        return null;
    }

    public string? Guarantee(OrderScript script, Step step)
    {
        var order = orders[script.Slot];
        if (Terms(order, step, out var lots, out var price) is { } reason)
            return reason;

        script.Standing = OrderStatus.Stopped;
        script.Show(order);
        listener.OnExecution(
            order,
            new Execution(++stamps.LastExecId, ExecutionKind.Stopped) { LastQuantity = lots, LastPrice = price });
        return null;
    }

    /// <summary>Busts or corrects a fill. A scripted order works the lots that this gives back.</summary>
    public string? Amend(OrderScript script, Step step)
    {
        var order = orders[script.Slot];
        var market = markets.Of(order.Book);
        if (market.IsDormant || FindFill(script.Slot, step.IsOfFirstFill) is not { } index)
            return "the order has no fill that can still be changed";

        ref var trade = ref market.Trades[index];
        var price = PriceOf(order, step) ?? trade.Price;
        if ((step.Kind == StepKind.Bust ? 0 : LotsOf(order, step, otherwise: trade.Quantity)) is not { } lots)
            return NotInSteps(order);
        if (order.Book.HasPositivePrices && price <= Price.Zero)
            return NotAboveZero;
        if (lots - trade.Quantity > order.Quantity - order.Filled)
            return Left(order);
        if (lots != 0
            && lots != trade.Quantity
            && (trade.Kind != TradeKind.Scripted || order is { Place: not Place.Script, IsLive: true }))
            return "the quantity of a fill cannot be corrected in a book";
        if (lots > trade.Quantity && checks.CheckNewLots(order.Book, price) is { } noMore)
            return noMore;
        if (price != trade.Price && checks.CheckPrice(order.Book, trade.Date, price) is { } illegal)
            return illegal;

        return trade.Kind == TradeKind.Scripted
            ? AmendOwn(script, ref trade, price, lots, step.IsBlank)
            : AmendInBook(ref trade, lots == 0 ? null : price);
    }

    private static string Left(in Order order) =>
        $"only {order.Book.Product.QuantityOf(order.Quantity - order.Filled)} is left";

    private static Price? PriceOf(in Order order, Step step) =>
        step.Price is { } given ? Price.From(order.IsReversed ? -given : given) : null;

    private string? AmendOwn(OrderScript script, ref Trade trade, Price price, Lots lots, bool isBlank)
    {
        var order = orders[script.Slot];
        var isBustInBook = lots == 0 && order is { Place: not Place.Script, IsLive: true };
        if (isBustInBook)
        {
            order.BeginBust(trade.Price, trade.Quantity, rules.Edition);
        }
        else
        {
            order.FilledValue += price.Times(lots) - trade.Price.Times(trade.Quantity);
            if (lots != trade.Quantity)
                orders[script.Slot].Rework(order.Quantity, order.Filled + lots - trade.Quantity);
        }

        clearing.Amend(ref trade, price, lots);
        Report(script, trade, lots == 0 ? ExecutionKind.Bust : ExecutionKind.Correction, isBlank);
        if (isBustInBook)
            order.FinishBust(trade.Quantity, rules.Edition);

        // The standard has the next correction or bust refer to this one.
        ref var party = ref order.Side == Side.Buy ? ref trade.Buyer : ref trade.Seller;
        party = reporter.Corrected(party, order.Book);
        if (lots != 0 && order.Book.Back is null)
            party = party with { ExecId = stamps.LastExecId };
        listener.OnStatistics(order.Book);
        return null;
    }

    private string? AmendInBook(ref Trade trade, Price? price)
    {
        if (price is not { } corrected)
            clearing.Bust(ref trade);
        else if (trade.Match != 0)
            return "the fill is part of an implied match, which cannot be repriced";
        else if (Ticks.Check(trade.Book, corrected, "price", trade.Book.Tick) is null)
            clearing.Reprice(ref trade, corrected);
        else
            return "the fill was made in the book, and the price is not one of that book's";
        return null;
    }

    private string? Terms(in Order order, Step step, out Lots lots, out Price price)
    {
        var left = order.Quantity - order.Filled;
        var wanted = LotsOf(order, step, otherwise: left);
        lots = wanted ?? 0;
        price = PriceOf(order, step) ?? (order.HasPrice ? order.Price : UsualPrice(order.Book, order.StopPrice));
        return wanted is null ? NotInSteps(order)
            : lots > left || left == 0 ? Left(order)
            : order.Book.HasPositivePrices && price <= Price.Zero ? NotAboveZero
            : null;
    }

    private int? FindFill(OrderSlot slot, bool isFirst)
    {
        var fills = markets.Of(orders[slot].Book).Trades.FillsOf(slot).Cast<int?>();
        return isFirst ? fills.FirstOrDefault() : fills.LastOrDefault();
    }

    private void Report(OrderScript script, in Trade trade, ExecutionKind kind, bool isBlank = false)
    {
        script.Show(orders[script.Slot]);
        reporter.Report(trade, orders[script.Slot].Side, kind, execution => execution with
        {
            ClOrdId = script.WorkedAs,
            Text = null,
            LastQuantity = isBlank ? 0 : execution.LastQuantity,
            LastPrice = isBlank ? Price.Zero : execution.LastPrice,
        });
    }
}
