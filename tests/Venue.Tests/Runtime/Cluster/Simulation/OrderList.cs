using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Journal;
using Venue.Runtime.Journaling;
using Venue.Runtime.Records;
using Venue.Runtime.Snapshots;

namespace Venue.Tests.Runtime.Cluster.Simulation;

/// <param name="Id">As a venue numbers its orders: one more than it has.</param>
/// <param name="Token">Unique in a simulation.</param>
/// <param name="Follows">The token of the last order that its writer had.</param>
internal readonly record struct ModelOrder(int Id, int Token, int Follows)
{
    public static ModelOrder Read(ref RecordReader record) => new(record.Count(), record.Count(), record.Count());

    public RecordWriter Write(RecordWriter record) => record.Number(Id).Number(Token).Number(Follows);
}

/// <summary>The lightest state that a journal can carry: its orders, in order. No market runs.</summary>
internal sealed class OrderList : IVenueOutput
{
    public List<ModelOrder> Orders { get; } = [];

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition) =>
        Orders.Add(ModelOrder.Read(ref record));

    public void Save(SnapshotWriter snapshot) => snapshot.List(Orders, (record, order) => order.Write(record));

    public void Load(SnapshotReader snapshot)
    {
        while (snapshot.TryItem(out var item))
            Orders.Add(ModelOrder.Read(ref item));
    }

    public IReadOnlyList<JournalSpan> Retain(long from) => [];

    public void Seal()
    {
    }

    public void Release()
    {
    }

    public void EndCommand() => throw new NotSupportedException();

    public void OnReceived(int trader, long nextInbound) => throw new NotSupportedException();

    public void OnExecution(in Order order, in Execution execution) =>
        throw new NotSupportedException();

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId) =>
        throw new NotSupportedException();

    public void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status) =>
            throw new NotSupportedException();

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution) =>
        throw new NotSupportedException();

    public void OnBlock(Block block, Firm firm, long execId) =>
        throw new NotSupportedException();

    public void OnDepth(Book book, in DepthChange change) =>
        throw new NotSupportedException();

    public void OnTrade(Book book, in TradePrint trade) =>
        throw new NotSupportedException();

    public void OnStatistics(Book book) =>
        throw new NotSupportedException();

    public void OnPhase(Book book) =>
        throw new NotSupportedException();

    public void OnIndicative(Book book) =>
        throw new NotSupportedException();
}
