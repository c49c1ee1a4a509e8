using Venue.Engine.Books;
using Venue.Engine.Calendars;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Tests.Support;

/// <summary>
/// Writes the core's events as short lines. An order keeps its first name through replaces: A, not A#1.
/// </summary>
internal class EventRecorder : IScriptListener
{
    private string? _firstSide;

    /// <summary>What happened to orders, such as "A accepted" and "A fill 4 @ 100".</summary>
    public List<string> Events { get; } = [];

    /// <summary>Such as "4 @ 100 C&lt;A", where C took from A. In an opening match the buyer comes first.</summary>
    public List<string> Trades { get; } = [];

    /// <summary>Phases and indicative prices, such as "MMWH26 paused".</summary>
    public List<string> Notices { get; } = [];

    public List<(OrderCopy Order, Execution Execution)> Executions { get; } = [];

    public Rejection? Rejection { get; private set; }

    public void Clear()
    {
        Events.Clear();
        Trades.Clear();
        Notices.Clear();
        Executions.Clear();
        Rejection = null;
    }

    public void OnExecution(in Order order, in Execution execution)
    {
        var name = Name(order.ClOrdId);
        var leg = execution.Leg is { } contract ? $" {order.Book.SideIn(contract, order.Side)} {contract.Symbol}" : "";
        var amount = $"{execution.LastQuantity} @ {execution.LastPrice}";
        Executions.Add((OrderCopy.Of(order), execution));
        if (execution.Rejection is { } rejection)
        {
            Events.Add($"{name} rejected: {(Rejection = rejection).Reason}");
            return;
        }

        Events.Add(
            $"{name} "
                + $"{execution.Kind.ToString().ToLowerInvariant()}{leg}{(execution.TradeId == 0 ? "" : $" {amount}")}");
        if (execution is not { Kind: ExecutionKind.Fill, Leg: null })
            return;

        if (_firstSide is not null)
            Trades.Add($"{amount} {_firstSide}<{name}");
        _firstSide = _firstSide is null ? name : null;
    }

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId) =>
        Events.Add($"{Name(request.ClOrdId)} rejected: {(Rejection = rejection).Reason}");

    public void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status) =>
            Events.Add($"{Name(request.OrigClOrdId ?? "")} change refused: {(Rejection = rejection).Reason}");

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution) => Events.Add(
        $"{trade[side].Firm.Name} {trade.Kind} {execution.Kind} {side} {trade.Quantity} ".ToLowerInvariant()
        + $"{trade.Book.Symbol} @ {execution.LastPrice}");

    public void OnBlock(Block block, Firm firm, long execId) =>
        Events.Add($"{firm.Name} block {block.Id} {block.Status}".ToLowerInvariant());

    public virtual void OnDepth(Book book, in DepthChange change)
    {
    }

    public virtual void OnTrade(Book book, in TradePrint trade)
    {
    }

    public virtual void OnStatistics(Book book)
    {
    }

    public virtual void OnPhase(Book book) => Notices.Add($"{book.Symbol} {book.Phase.Name()}");

    public void OnIndicative(Book book) =>
        Notices.Add(
            $"{book.Symbol} indicative "
                + $"{(book.Indicative is var (price, volume) ? $"{volume} @ {price}" : "withdrawn")}");

    private static string Name(string clOrdId) => clOrdId.Split('#')[0];
}
