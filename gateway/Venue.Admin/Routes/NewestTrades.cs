using Microsoft.AspNetCore.Mvc;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Gateway;

namespace Venue.Admin.Routes;

/// <summary>
/// Finds the newest trades that pass some filters, among all that the venue holds. Letter case does not count. The
/// ledgers are walked a slice of ids at a time, and trading goes on between the slices.
/// </summary>
internal sealed record NewestTrades
{
    [FromQuery(Name = "symbol")]
    public string? Symbol { get; init; }

    [FromQuery(Name = "firm")]
    public string? Firm { get; init; }

    [FromQuery(Name = "account")]
    public string? Account { get; init; }

    [FromQuery(Name = "date")]
    public DateOnly? Date { get; init; }

    [FromQuery(Name = "unpriced")]
    public bool? Unpriced { get; init; }

    [FromQuery(Name = "simulated")]
    public bool? Simulated { get; init; }

    [FromQuery(Name = "before")]
    public long? Before { get; init; }

    [FromQuery(Name = "limit")]
    public int? Limit { get; init; }

    private const int DefaultTrades = 100;
    private const int MostTrades = 500;
    private const int SliceIds = 8192;

    public async Task<TradePageView> PageAsync(FixGateway gateway, CancellationToken cancel)
    {
        var size = Limit ?? DefaultTrades;
        if (size is < 1 or > MostTrades)
            throw new RefusedException($"The limit must be from 1 to {MostTrades}.");

        // One more than the page tells whether another page follows.
        List<TradeView> found = [];
        var simulated = gateway.SimulatedFirms();
        for (var before = Before ?? long.MaxValue;
            before > 1 && found.Count <= size;
            cancel.ThrowIfCancellationRequested())
            before = await gateway.Sequencer.QueryAsync(exchange => WalkSlice(exchange, before));
        return new TradePageView([.. found.Take(size)], found.Count > size ? found[size - 1].Id : null);

        // Returns the id before which the next slice ends.
        long WalkSlice(Exchange exchange, long before)
        {
            var ledgers = exchange.Markets.All.Select(market => market.Trades).ToList();
            var kept = exchange.Statements.Days
                .Where(day => Unpriced != true && day.Key >= exchange.Statements.OldestKept && IsOn(day.Key))
                .Select(day => day.Value.TradesBefore(before)).ToList();
            var newest = ledgers.Where(ledger => ledger.From(before) > 0)
                .Select(ledger => ledger[ledger.From(before) - 1].Id)
                .Concat(kept.SelectMany(trades => trades.Take(1)).Select(trade => trade.Id)).DefaultIfEmpty().Max();
            var first = newest - SliceIds;
            var isInBook = ApiValues.BookFilter(exchange, Symbol);
            var book = Symbol is null ? null : exchange.Markets.Find(Symbol)?.Symbol ?? Symbol;
            List<TradeView> chosen =
            [
                .. kept.SelectMany(trades => trades.TakeWhile(trade => trade.Id >= first)
                    .Where(trade => (trade.Book.Is(book) || trade.Product.Is(Symbol))
                        && IsBetween(trade.Buyer, trade.Seller, simulated))
                    .Take(size + 1).Select(trade => TradeRoutes.View(trade, waitingFor: null))),
            ];
            foreach (var ledger in ledgers)
            {
                var enough = chosen.Count + size + 1;
                for (var i = ledger.From(before) - 1; i >= 0 && ledger[i].Id >= first && chosen.Count < enough; i--)
                {
                    ref var trade = ref ledger[i];
                    if ((Unpriced != true || TradeRoutes.Waits(trade)) && IsOn(trade.Date) && isInBook(trade.Book)
                        && IsBetween(BookedParty.Of(trade.Buyer), BookedParty.Of(trade.Seller), simulated))
                        chosen.Add(TradeRoutes.View(exchange, trade));
                }
            }

            found.AddRange(chosen.OrderByDescending(trade => trade.Id).Take(size + 1 - found.Count));
            return first;
        }
    }

    private bool IsOn(LocalDate date) => Date is null || date == Date.Date();

    /// <summary>A trade counts as simulated only if both its sides are.</summary>
    private bool IsBetween(BookedParty buyer, BookedParty seller, HashSet<string> simulated) =>
        ((buyer.Firm.Is(Firm) && buyer.Account.Is(Account)) || (seller.Firm.Is(Firm) && seller.Account.Is(Account)))
        && (Simulated is null || (simulated.Contains(buyer.Firm) && simulated.Contains(seller.Firm)) == Simulated);
}
