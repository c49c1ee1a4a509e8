using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Trades;
using Venue.Gateway;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

/// <summary>Which trades to list. With <c>unpriced</c>, only those that still wait for a final price;
/// with <c>earlier</c>, also the priced ones of earlier days that a corrected price or fixing could still
/// change.</summary>
internal sealed record TradeFilter
{
    public string? Product { get; init; }

    public string? Symbol { get; init; }

    public string? Firm { get; init; }

    public bool? Unpriced { get; init; }

    public bool? Earlier { get; init; }

    public long? After { get; init; }

    public string? Format { get; init; }
}

internal sealed record RepriceRequest(decimal Price, bool Force = false);

internal static class TradeRoutes
{
    /// <summary>A busy day is read a page at a time, so that matching goes on between pages.</summary>
    private const int PageSize = 1000;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/trades", async (Sequencer ring, HttpRequest request, [AsParameters] TradeFilter filter) =>
                Listing.Of(
                    request, filter.Format,
                    Pages(ring, filter, await ring.QueryAsync(exchange => Page(exchange, filter, filter.After ?? 0)))))
            .Lists<TradeView>("The day's trades, and earlier ones that still wait for a price, with the reason.");
        api.MapGet(
            "/trades/search", (FixGateway gateway, [AsParameters] NewestTrades search, CancellationToken cancel) =>
                    search.PageAsync(gateway, cancel))
            .WithSummary(
                "The trades of today and of earlier days that the venue holds, newest first, a page at a time.");
        api.MapGet("/trades/{id:long}", (Sequencer ring, long id) =>
                ring.QueryAsync(exchange => View(exchange, exchange.Markets.Trade(id))))
            .WithSummary("One trade that the venue holds.");
        api.MapPost("/trades/{id}/bust", (Sequencer ring, long id) =>
                ring.ExecuteAsync(new BustTrade(id), exchange => View(exchange, exchange.Markets.Trade(id))))
            .WithSummary("Busts a trade. Reports, positions, statistics and the settlement follow.");
        api.MapPost("/trades/{id}/reprice", (Sequencer ring, long id, RepriceRequest change) =>
                ring.ExecuteAsync(
                    new RepriceTrade(id, change.Price) { Force = change.Force },
                    exchange => View(exchange, exchange.Markets.Trade(id))))
            .WithSummary("Gives a trade another price, as its book quotes: a price, an offset or basis points.");
    }

    public static TradeView View(Exchange exchange, in Trade trade)
    {
        var isPriced = trade.Stage != PriceStage.Unpriced;
        return new TradeView(
            trade.Id, exchange.Markets.Of(trade.Book).Shown(Instant.FromUnixTimeMilliseconds(trade.Time)),
            trade.Date.ToDateOnly(), trade.Book.Symbol,
            ApiValues.Word(trade.Kind), trade.Book.Quantity(trade.Quantity), trade.Price.ToDecimal(),
            trade.Buyer.Firm.Name, trade.Buyer.Account, trade.Seller.Firm.Name, trade.Seller.Account,
            trade.IsBusted ? "busted" : ApiValues.Word(trade.Stage),
            isPriced ? trade.Clearing.Front.ToDecimal() : null,
            isPriced && trade.Book.Back is not null ? trade.Clearing.Back.ToDecimal() : null,
            Waits(trade) ? exchange.Clearing.QuoteOf(trade).WaitingFor : null,
            trade.ClearingDate.ToDateOnly(), trade.Switch?.SubAccount);
    }

    public static bool Waits(in Trade trade) => !trade.IsBusted && trade.Stage != PriceStage.Final;

    private static async IAsyncEnumerable<TradeView> Pages(Sequencer ring, TradeFilter filter, TradePage page)
    {
        var newest = page.Newest;
        while (true)
        {
            foreach (var trade in page.Trades)
                yield return trade;
            if (page.Through >= newest)
                yield break;

            page = await ring.QueryAsync(exchange => Page(exchange, filter, page.Through));
        }
    }

    /// <summary>The chosen trades among the next thousand ids that are held.</summary>
    private static TradePage Page(Exchange exchange, TradeFilter filter, long after)
    {
        var book = filter.Symbol is null ? null : exchange.Markets.Book(filter.Symbol);
        var ledgers = exchange.Chosen(filter.Product ?? book?.Product.Symbol).Select(market => market.Trades).ToList();
        var newest = exchange.Stamps.LastTradeId;
        var first = ledgers.Min(ledger =>
            Next(ledger) is var index && index < ledger.Count ? ledger[index].Id : (long?)null) ?? newest;
        var through = Math.Min(newest, first + PageSize);
        var trades = new List<TradeView>();
        foreach (var ledger in ledgers)
        {
            for (var i = Next(ledger); i < ledger.Count && ledger[i].Id <= through; i++)
            {
                ref var trade = ref ledger[i];
                var isFirms = filter.Firm is null
                    || trade.Buyer.Firm.Name == filter.Firm
                    || trade.Seller.Firm.Name == filter.Firm;
                var isCurrent = filter.Earlier == true || trade.Date >= exchange.Markets.Of(trade.Book).Day.Date;
                if (isFirms
                    && (book is null || trade.Book == book)
                    && (Waits(trade) || (isCurrent && filter.Unpriced != true)))
                    trades.Add(View(exchange, trade));
            }
        }

        return new TradePage([.. trades.OrderBy(trade => trade.Id)], through, newest);

        int Next(TradeLedger ledger) => ledger.From(Math.Min(after, newest) + 1);
    }

    private sealed record TradePage(List<TradeView> Trades, long Through, long Newest);
}
