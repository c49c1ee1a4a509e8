using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Trades;
using Venue.Gateway;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal sealed record RepriceRequest(decimal Price, bool Force = false);

internal static class TradeRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/trades", async (Sequencer ring, HttpRequest request, [AsParameters] TradeFilter filter) =>
                Listing.Of(
                    request, filter.Format,
                    (await TradeListing.BeginAsync(ring, filter)).Select(found => View(found.Trade, found.WaitingFor))))
            .Lists<TradeView>(
                "The day's trades, and earlier ones that still wait for a price, with the reason; or one date's.");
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

    public static TradeView View(Exchange exchange, in Trade trade) =>
        View(BookedTrade.Of(trade), Waits(trade) ? exchange.Clearing.QuoteOf(trade).WaitingFor : null);

    public static bool Waits(in Trade trade) => !trade.IsBusted && trade.Stage != PriceStage.Final;

    public static TradeView View(BookedTrade trade, string? waitingFor)
    {
        var isPriced = trade.Stage != PriceStage.Unpriced;
        return new TradeView(
            trade.Id, trade.Time.ToDateTimeOffset(), trade.Date.ToDateOnly(), trade.Book,
            ApiValues.Word(trade.Kind), trade.Quantity, trade.Price.ToDecimal(),
            trade.Buyer.Firm, trade.Buyer.Account, trade.Seller.Firm, trade.Seller.Account,
            trade.IsBusted ? "busted" : ApiValues.Word(trade.Stage),
            isPriced ? trade.Clearing.Front.ToDecimal() : null,
            isPriced && trade.Back is not null ? trade.Clearing.Back.ToDecimal() : null,
            waitingFor, trade.ClearingDate.ToDateOnly(), trade.SubAccount);
    }
}
