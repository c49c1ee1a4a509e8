using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Scripting;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Catalogues;
using Venue.Runtime.Text;

namespace Venue.Benchmarks.Suites;

/// <summary>
/// A core with the built-in catalogue and one trader, whose events are counted and otherwise dropped.
/// </summary>
internal sealed class Bench : IScriptListener
{
    private static readonly Catalogue BuiltIn = CatalogueReader.Read([CatalogueReader.Embedded]);

    public Bench(string time = "2026-01-14T11:00:00-05:00", string? catalogue = null)
    {
        Exchange = new Exchange(this);
        At(time);
        Exchange.Configure(
            catalogue is null ? BuiltIn : CatalogueReader.Read([CatalogueReader.Embedded, new("bench", catalogue)]),
            alwaysOpen: false);
        Trader = Exchange.Members.Admit("BENCH", "BENCH");
    }

    public Exchange Exchange { get; }

    public Trader Trader { get; }

    public long Events { get; private set; }

    public long Rejects { get; private set; }

    public static OrderRequest Order(
        string clOrdId, string symbol, Side side, long lots, long cents, TimeInForce timeInForce) => new()
        {
            ClOrdId = clOrdId,
            Symbol = symbol,
            Side = side,
            Quantity = lots,
            Price = Price.From(cents / 100m),
            TimeInForce = timeInForce,
        };

    /// <summary>Submits requests as the ring does when it finds this many waiting at once.</summary>
    public void Submit(ReadOnlySpan<OrderRequest> requests, int waiting)
    {
        for (var start = 0; start < requests.Length; start += waiting)
        {
            var batch = requests.Slice(start, Math.Min(waiting, requests.Length - start));
            if (batch.Length > 1)
            {
                foreach (ref readonly var request in batch)
                    Exchange.Lookahead.Add(Trader, request);
                Exchange.Lookahead.Fetch();
            }

            foreach (ref readonly var request in batch)
                Exchange.Submit(Trader, request);
        }
    }

    public void At(string time) => Exchange.AdvanceTo(TimeText.Parse(time));

    public void OnExecution(in Order order, in Execution execution) => Events++;

    public void OnOrderRejected(Trader trader, in OrderRequest request, Rejection rejection, long execId) => Rejects++;

    public void OnChangeRejected(
        Trader trader, in OrderRequest request, Rejection rejection, long orderId, OrderStatus status) => Rejects++;

    public void OnOffBookExecution(in Trade trade, Side side, in Execution execution) => Events++;

    public void OnBlock(Block block, Firm firm, long execId) => Events++;

    public void OnDepth(Book book, in DepthChange change) => Events++;

    public void OnTrade(Book book, in TradePrint trade) => Events++;

    public void OnStatistics(Book book) => Events++;

    public void OnPhase(Book book) => Events++;

    public void OnIndicative(Book book) => Events++;
}
