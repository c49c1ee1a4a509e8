using Venue.Engine.Books;
using Venue.Engine.Matching;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

/// <summary>Prices are in the units of <see cref="Price"/>, and quantities in lots.</summary>
internal readonly record struct RecordedOrder(Side Side, long Price, long Lots);

internal readonly record struct RecordedChange(long OrderId, long Leaves);

/// <param name="Passed">The lots at this price that earlier trades have taken, and the book still shows.</param>
internal sealed record RecordedTrade(long Price, long Lots, Side? Aggressor, long Passed);

/// <summary>A run of trades that reached no client.</summary>
internal sealed record RecordedTotals(long Open, long High, long Low, long Last, long LastLots, Int128 Volume);

/// <summary>
/// Brings a book up to date with a recorded market, in the order of the properties. The new orders take the next
/// OrderIDs, one after another.
/// </summary>
internal sealed record PlayRecording(string Symbol) : OperatorCommand
{
    public IReadOnlyList<RecordedChange> Changes { get; init; } = [];

    public RecordedTotals? Totals { get; init; }

    public IReadOnlyList<RecordedOrder> Orders { get; init; } = [];

    public RecordedTrade? Trade { get; init; }

    public override void ApplyTo(Exchange exchange)
    {
        var book = exchange.Markets.FindListed(Symbol)
            ?? throw new RefusedException($"{Symbol} is not listed.", Refusal.NotFound);
        var owner = exchange.Members.Admit(RecordedOrders.Owner, RecordedOrders.Owner);
        var recorded = exchange.Recorded;
        foreach (var (id, leaves) in Changes)
        {
            if (exchange.Orders.Find(owner, clOrdId: null, id) is { IsNone: false } slot
                && exchange.Orders[slot].IsLive)
                recorded.Resize(exchange.Orders[slot], leaves);
        }

        if (Totals is { } run)
        {
            book.Statistics = book.Statistics.Then(new DayStatistics(
                new Price(run.Open), new Price(run.High), new Price(run.Low), new Price(run.Last), run.LastLots,
                run.Volume));
            exchange.Listener.OnStatistics(book);
        }

        foreach (var (side, price, lots) in Orders)
            recorded.Add(owner, book, side, new Price(price), lots);
        if (Trade is { } trade)
            recorded.Trade(owner, book, new Price(trade.Price), trade.Lots, trade.Aggressor, trade.Passed);
        recorded.Finish(book);

        // A book in its auction may cross differently now.
        if (book.Phase != Calendars.Phase.Open)
            exchange.Timekeeper.Review(exchange.Markets.Of(book));
    }
}
