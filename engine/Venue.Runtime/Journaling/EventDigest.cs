using System.IO.Hashing;
using System.Runtime.InteropServices;
using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Scripting;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Runtime.Journaling;

/// <summary>
/// Hashes the facts of every event on their way to the output. Wording is left out, so a release may improve a text
/// and still replay an older journal; what goes in is part of the stored format.
/// </summary>
internal sealed class EventDigest : IScriptListener
{
    private long _hash;

    /// <summary>Null during a replay, when clients have been told already.</summary>
    public IScriptListener? Next { get; set; }

    /// <summary>The hash of the events since the last call, or 0 if there were none.</summary>
    public long Take() => Interlocked.Exchange(ref _hash, 0);

    public void OnExecution(in Order order, in Execution execution)
    {
        Add(
            order.Id, order.Trader.Id, execution.Id, (long)execution.Kind, (long)order.Status, order.Quantity.Count,
            order.Filled.Count, execution.LastQuantity.Count, execution.LastPrice.Units, execution.RefId);
        Next?.OnExecution(order, execution);
    }

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId)
    {
        Add(trader.Id, execId);
        Next?.OnOrderRejected(trader, request, rejection, execId);
    }

    public void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status)
    {
        Add(trader.Id, orderId, (long)status);
        Next?.OnChangeRejected(trader, request, rejection, orderId, status);
    }

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution)
    {
        Add(trade.Id, (long)side, execution.Id, (long)execution.Kind, execution.LastQuantity.Count,
            execution.LastPrice.Units);
        Next?.OnOffBookExecution(trade, side, execution);
    }

    public void OnBlock(Block block, Firm firm, long execId)
    {
        Add(block.Id, (long)block.Status, execId);
        Next?.OnBlock(block, firm, execId);
    }

    public void OnTolerated(Trader trader, string note) => Next?.OnTolerated(trader, note);

    public void OnSessionStep(StepInPlay play) => Next?.OnSessionStep(play);

    public void OnStepSkipped(string why) => Next?.OnStepSkipped(why);

    public void OnDepth(Book book, in DepthChange change) => Next?.OnDepth(book, change);

    public void OnTrade(Book book, in TradePrint trade) => Next?.OnTrade(book, trade);

    public void OnStatistics(Book book) => Next?.OnStatistics(book);

    public void OnPhase(Book book) => Next?.OnPhase(book);

    public void OnIndicative(Book book) => Next?.OnIndicative(book);

    private void Add(params ReadOnlySpan<long> facts) =>
        _hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(facts), _hash);
}
