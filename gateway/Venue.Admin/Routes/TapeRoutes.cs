using System.Numerics;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Books;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>
/// Reads of the day's trades that cost the same however many there are, so that a browser may poll them.
/// </summary>
internal static class TapeRoutes
{
    private const int DefaultTrades = 50;
    private const int MostTrades = 200;
    private const int MostSearched = 5000;
    private const int MostPoints = 512;
    private const int SearchedForPoint = 16;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/trades/recent", (Sequencer ring, string? product, string? symbol, bool? unpriced, int? limit) =>
                ring.QueryAsync(exchange =>
                    Recent(exchange, product, symbol, unpriced == true, limit ?? DefaultTrades)))
            .WithSummary(
                "The latest trades, newest first: of the venue, a product or a book, or only those that wait for a "
                    + "price.");
        api.MapGet("/books/{symbol}/history", (Sequencer ring, string symbol) =>
                ring.QueryAsync(exchange => History(exchange, exchange.Markets.Book(symbol))))
            .WithSummary("A book's traded prices of the day, oldest first. A busy day is sampled.");
    }

    /// <summary>Merges the ledgers from their ends.</summary>
    private static List<TradeView> Recent(Exchange exchange, string? product, string? symbol, bool unpriced, int limit)
    {
        if (limit is < 1 or > MostTrades)
            throw new RefusedException($"The limit must be from 1 to {MostTrades}.");

        var book = symbol is null ? null : exchange.Markets.Book(symbol);
        var ends = new PriorityQueue<(TradeLedger Ledger, int Place), long>();
        foreach (var market in exchange.Chosen(product ?? book?.Product.Symbol))
            Offer(market.Trades, (unpriced ? market.Trades.Deferred.Count : market.Trades.Count) - 1);

        List<TradeView> found = [];
        for (var searched = 0;
            searched < MostSearched && found.Count < limit && ends.TryDequeue(out var end, out _);
            searched++)
        {
            ref var trade = ref At(end.Ledger, end.Place);
            var isWanted = TradeRoutes.Waits(trade)
                || (!unpriced && trade.Date >= exchange.Markets.Of(trade.Book).Day.Date);
            if (isWanted && (book is null || trade.Book == book))
                found.Add(TradeRoutes.View(exchange, trade));
            Offer(end.Ledger, end.Place - 1);
        }

        return found;

        ref Trade At(TradeLedger ledger, int place) => ref ledger[unpriced ? ledger.Deferred[place] : place];

        void Offer(TradeLedger ledger, int place)
        {
            if (place >= 0)
                ends.Enqueue((ledger, place), -At(ledger, place).Id);
        }
    }

    /// <summary>
    /// One trade from the end of each stride. A stride is a power of two, so that the points stay put as the day grows.
    /// </summary>
    private static List<PricePointView> History(Exchange exchange, Book book)
    {
        var market = exchange.Markets.Of(book);
        var ledger = market.Trades;
        var stride = (int)BitOperations.RoundUpToPowerOf2((uint)(ledger.Count / MostPoints) + 1);
        List<PricePointView> points = [];
        for (var start = 0; start < ledger.Count; start += stride)
        {
            var end = Math.Min(ledger.Count, start + stride);
            for (var index = end - 1; index >= Math.Max(start, end - SearchedForPoint); index--)
            {
                ref var trade = ref ledger[index];
                if (trade.Book == book
                    && trade is { Kind: TradeKind.OnScreen, IsBusted: false }
                    && trade.Date >= market.Day.Date)
                {
                    points.Add(
                        new PricePointView(
                            market.Shown(Instant.FromUnixTimeMilliseconds(trade.Time)), trade.Price.ToDecimal()));
                    break;
                }
            }
        }

        return points;
    }
}
