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
            var newest = ledgers.Max(ledger =>
                ledger.From(before) is > 0 and var end ? ledger[end - 1].Id : (long?)null);
            var first = (newest ?? 0) - SliceIds;
            var isChosen = Test(exchange, simulated);
            List<(long Id, TradeLedger Ledger, int Index)> chosen = [];
            foreach (var ledger in ledgers)
            {
                var enough = chosen.Count + size + 1;
                for (var i = ledger.From(before) - 1; i >= 0 && ledger[i].Id >= first && chosen.Count < enough; i--)
                {
                    if (isChosen(ledger[i]))
                        chosen.Add((ledger[i].Id, ledger, i));
                }
            }

            found.AddRange(chosen.OrderByDescending(each => each.Id).Take(size + 1 - found.Count)
                .Select(each => TradeRoutes.View(exchange, each.Ledger[each.Index])));
            return first;
        }
    }

    /// <summary>A trade counts as simulated only if both its sides are.</summary>
    private TradeLedger.Choice Test(Exchange exchange, HashSet<string> simulated)
    {
        var isInBook = ApiValues.BookFilter(exchange, Symbol);
        var date = Date.Date();
        return (in trade) => (Unpriced != true || TradeRoutes.Waits(trade))
            && (date is null || trade.Date == date)
            && isInBook(trade.Book)
            && ((trade.Buyer.Firm.Name.Is(Firm) && trade.Buyer.Account.Is(Account))
                || (trade.Seller.Firm.Name.Is(Firm) && trade.Seller.Account.Is(Account)))
            && (Simulated is null
                || (simulated.Contains(trade.Buyer.Firm.Name) && simulated.Contains(trade.Seller.Firm.Name))
                    == Simulated);
    }
}
