using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal sealed record PriceRequest(
    string Symbol, string Kind, decimal Price, DateOnly? Date = null, bool Force = false);

internal static class PriceRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/prices", (Sequencer ring, PriceRequest price) => ring.ExecuteAsync(
                new SetPrice(
                    price.Symbol, ApiValues.Choice<PriceKind>(price.Kind, "kind"), price.Price, price.Date.Date())
                {
                    Force = price.Force,
                },
                exchange => View(exchange, exchange.Markets.Future(price.Symbol), price.Date.Date())))
            .WithSummary(
                "Sets a contract's reference, settlement, marker or final price. What depends on it is repriced.");
        api.MapGet("/settlements", async (Sequencer ring, HttpRequest request, string? product, string? format) =>
                Listing.Of(request, format, await ring.QueryAsync(exchange => Settlements(exchange, product))))
            .Lists<SettlementView>(
                "The day's settlement and marker of each contract that has a price, volume or positions.");
    }

    private static List<SettlementView> Settlements(Exchange exchange, string? product) =>
    [
        .. exchange.Chosen(product).SelectMany(market => market.Futures.OrderBy(future => future.Terms.Ends))
            .Where(future => product is not null || future.Positions.ByAccount.Count > 0
                || (future.Prices.PriorSettlement
                    ?? future.Mark
                    ?? future.Prices.On(future.Market.Day.Date, Benchmark.Marker)) is not null)
            .Select(future => View(exchange, future)),
    ];

    private static SettlementView View(Exchange exchange, Future future, LocalDate? earlier = null)
    {
        var date = earlier ?? future.Market.Day.Date;
        var day = future.Prices.Days.GetValueOrDefault(date) ?? new ContractDay();
        var spread = future.Market.Product.TotalReturn is null ? null
            : date == future.Market.Day.Date ? TotalReturnPricing.SettlementSpread(future)
            : day.Spreads?.Chosen;
        return new SettlementView(
            future.Symbol, date.ToDateOnly(), future.Prices.PriorSettlement.Shown(), day.Settlement.Price.Shown(),
            Source(day.Settlement),
            day.Marker.Price.Shown(), Source(day.Marker), future.Prices.FinalPrice.Shown(),
            future.Book.Quantity(future.Book.Statistics.Volume),
            future.Book.Quantity(future.OpenInterest), WaitingFor(exchange, future),
            future.Positions.Settled?.Price.ToDecimal(), future.Prices.PriorSpread.Shown(), spread.Shown());
    }

    private static string? Source(DailyPrice daily) => daily.Price is null ? null : ApiValues.Word(daily.Source);

    private static string? WaitingFor(Exchange exchange, Future future) =>
        future.OpenInterest == 0 ? null
        : future.Market.Product.TotalReturn is not null ? exchange.TotalReturn.WaitingFor(future)
        : !future.Book.IsListed ? "the operator's final price"
        : future.Mark is null && future.Market.Done.HasFlag(DayDuties.Settlement) ? "the operator's settlement price"
        : null;
}
