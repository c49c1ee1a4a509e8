using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Clearing;

/// <summary>Tells one side of a trade of its fill, of a correction to its price, or of its bust.</summary>
internal sealed class TradeReporter(Stamps stamps, IMarketListener listener, OrderStore orders)
{
    public void ReportBoth(in Trade trade, ExecutionKind kind)
    {
        Report(trade, Side.Buy, kind);
        Report(trade, Side.Sell, kind);
    }

    public void ReportCorrection(ref Trade trade)
    {
        Report(trade, Side.Buy, ExecutionKind.Correction);
        trade.Buyer = Corrected(trade.Buyer, trade.Book);
        Report(trade, Side.Sell, ExecutionKind.Correction);
        trade.Seller = Corrected(trade.Seller, trade.Book);
    }

    /// <summary>
    /// The party, once it has just been told of a correction. A spread's took an ExecID for each leg.
    /// </summary>
    public Party Corrected(Party party, Book book) =>
        party with { CorrectionId = stamps.LastExecId - (book.Back is null ? 0 : 2) };

    /// <summary>A script may have each report reworded.</summary>
    public void Report(in Trade trade, Side side, ExecutionKind kind, Func<Execution, Execution>? reword = null)
    {
        // The house is told nothing of implied or scripted trades.
        if (trade.IsImplied(side) || (trade.Kind == TradeKind.Scripted && trade[side].Slot.IsNone))
            return;

        var book = trade.Book;
        var isPriced = trade.Stage != PriceStage.Unpriced;
        if (book.Back is null)
        {
            Send(trade, side, kind, reword, part: 0, isPriced ? trade.Clearing.Front : trade.Price);
            return;
        }

        // Only futures clear, so a spread's correction is told for its legs alone.
        if (kind != ExecutionKind.Correction)
            Send(trade, side, kind, reword, part: 0, trade.Price);

        var legs = isPriced ? trade.Clearing : OffsetPricing.LegOffsets(book, trade.Price);
        Send(trade, side, kind, reword, part: 1, legs.Front, book.Front);
        Send(trade, side, kind, reword, part: 2, legs.Back, book.Back);
    }

    private static string? TextOf(in Trade trade, ExecutionKind kind) => (kind, trade.Stage) switch
    {
        (ExecutionKind.Bust, _) => "The operator has busted the trade.",
        (ExecutionKind.Correction, PriceStage.Final) => "final",
        (ExecutionKind.Correction, PriceStage.Preliminary) => "preliminary",
        (ExecutionKind.Correction, _) => "unpriced",
        _ => null,
    };

    private void Send(
        in Trade trade, Side side, ExecutionKind kind, Func<Execution, Execution>? reword, int part, Price price,
        Contract? leg = null)
    {
        var party = trade[side];
        var isFill = kind == ExecutionKind.Fill;
        var isCorrected = party.CorrectionId != 0 && (leg is not null || trade.Book.Back is null);
        var showsCleared = leg is not null || (kind == ExecutionKind.Correction && trade.IsDeferred);
        var execution = new Execution(isFill ? party.ExecId + part : ++stamps.LastExecId, kind)
        {
            RefId = isFill ? 0 : party.ExecId + part,
            LatestRefId = isFill ? 0 : (isCorrected ? party.CorrectionId : party.ExecId) + part,
            TradeId = trade.Id,
            TradeDate = trade.Date,
            LastPrice = price,
            LastQuantity = trade.Quantity,
            Aggressor = trade.Aggressor,
            Leg = leg,
            ClearedAverage = showsCleared ? orders.Averages.Of(party.Slot, isBack: part == 2) : null,
            Text = TextOf(trade, kind),
        };
        if (reword is not null)
            execution = reword(execution);
        if (party.Slot.IsNone)
            listener.OnOffBookExecution(trade, side, execution);
        else
            listener.OnExecution(orders[party.Slot], execution);
    }
}
