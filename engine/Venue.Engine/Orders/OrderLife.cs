using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>Takes an order from its opening, through its fills and changes, to its end.</summary>
internal static class OrderLife
{
    public static void Open(this in Order order)
    {
        order.Store.CountAsOpen(order);
        order.Expose(order.Leaves);
    }

    /// <summary>Gives the order the ClOrdID of a cancel or replace. The old one stays taken for the day.</summary>
    public static ClOrdIdKey Rename(this in Order order, HashedId id)
    {
        var former = order.State.Name;
        order.Book.Ended.FormerIds.Add((order.Slot, former));
        order.TakeName(id);
        return former;
    }

    /// <summary>Gives an order that is about to end a ClOrdID that leads to another, for its last report.</summary>
    public static ClOrdIdKey BorrowName(this in Order order, string clOrdId)
    {
        var former = order.State.Name;
        order.Book.Ended.FormerIds.Add((order.Slot, former));
        order.State.Name = order.Trader.ClOrdIds.Store(clOrdId);
        order.State.Marks &= ~OrderMarks.HoldsName;
        return former;
    }

    public static void TakeName(this in Order order, HashedId id)
    {
        order.State.Name = order.Trader.Slots.Add(id, order.Slot);
        order.State.Marks |= OrderMarks.HoldsName;
    }

    /// <summary>Takes a replace's terms other than its type, limit and quantity.</summary>
    public static void TakeOtherTerms(this in Order order, in BookTerms terms, Price? stopPrice)
    {
        order.TimeInForce = terms.TimeInForce;
        if (!order.IsSpecial && !terms.Given.IsSet)
            return;

        order.Set(order.Special with
        {
            StopPrice = stopPrice,
            MaxFloor = terms.Special.MaxFloor > 0 ? terms.Special.MaxFloor : order.Special.MaxFloor,
            PostOnly = terms.Special.PostOnly,
            ShortSale = terms.Special.ShortSale,
            ExpireTime = terms.Expiry,
            ExpireDate = terms.Special.ExpireDate,
        });
    }

    /// <summary>Changes the total quantity, leaving the order its place in any queue.</summary>
    public static void Resize(this in Order order, Lots quantity)
    {
        var change = quantity - order.Quantity;
        order.Quantity = quantity;
        order.Expose(change);
        order.ResizeInQueue(change, Lots.Min(order.Shown, order.NextSlice));
    }

    public static void Fill(this in Order order, Price price, Lots lots)
    {
        if (lots == order.Leaves)
        {
            order.End(OrderStatus.Filled);
        }
        else
        {
            order.Expose(-lots);
            order.ResizeInQueue(-lots, Lots.Max(0, order.Shown - lots));
            order.Status = OrderStatus.PartiallyFilled;
        }

        order.Filled += lots;
        order.FilledValue += price.Times(lots);
    }

    public static void Cancel(this in Order order, string? reason, ClOrdIdKey? origClOrdId = null)
    {
        order.End(OrderStatus.Cancelled);
        order.Report(ExecutionKind.Cancelled, origClOrdId, reason);
    }

    public static void Expire(this in Order order, string reason)
    {
        order.End(OrderStatus.Expired);
        order.Report(ExecutionKind.Expired, text: reason);
    }

    public static void End(this in Order order, OrderStatus status)
    {
        order.TakeOut();
        order.Store.CountAsEnded(order);
        order.Expose(-order.Leaves);
        order.Status = status;

        // A change that is pending when the order fills has still to be answered.
        var isPending = order.Overlay is OrderStatus.PendingCancel or OrderStatus.PendingReplace;
        if (!isPending || status != OrderStatus.Filled)
            order.Overlay = null;
        order.Book.Ended.Slots.Add(order.Slot);
    }

    public static void Report(
        this in Order order, ExecutionKind kind, ClOrdIdKey? origClOrdId = null, string? text = null)
    {
        var execution = new Execution(++order.Store.Stamps.LastExecId, kind) { OrigClOrdId = origClOrdId, Text = text };
        order.Store.Listener.OnExecution(order, execution);
    }

    /// <summary>Adds working lots to its firm's exposure in each of its contracts, or takes them off.</summary>
    public static void Expose(this in Order order, Lots lots)
    {
        if (order.Trader.Firm.Exposure is not { } exposure)
            return;

        var book = order.Book;
        exposure.Work(book.Front, book.SideIn(book.Front, order.Side), lots);
        if (book.Back is { } back)
            exposure.Work(back, book.SideIn(back, order.Side), lots);
    }
}
