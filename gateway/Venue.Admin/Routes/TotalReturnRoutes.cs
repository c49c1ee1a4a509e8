using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal sealed record FixingKey(string Series, DateOnly Date);

internal static class TotalReturnRoutes
{
    private const int ShownDecimals = 6;

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/fixings", (Sequencer ring, FixingView fixing) => SetAsync(ring, fixing))
            .WithSummary(
                "Loads or corrects a rate, an index close or an opening balance. What depends on it is repriced.");
        api.MapPost("/fixings/remove", (Sequencer ring, FixingKey key) => ring.ExecuteAsync(
                new SetFixings([])
                {
                    Removed = new(key.Series.ToUpperInvariant(), LocalDate.FromDateOnly(key.Date), null)
                },
                _ => key))
            .WithSummary("Removes a fixing that is dated after the current trade date.");
        api.MapGet("/fixings", async (Sequencer ring, HttpRequest request, string? series, string? format) =>
                Listing.Of(
                    request, format, await ring.QueryAsync(exchange => Fixings(exchange, series?.ToUpperInvariant()))))
            .Lists<FixingView>("One series' fixings, or the latest of each series.");
        api.MapGet("/trf", async (Sequencer ring, HttpRequest request, string? product, string? format) =>
                Listing.Of(request, format, await ring.QueryAsync(exchange => Conversions(exchange, product))))
            .Lists<ConversionView>(
                "The day's conversion parameters of each total return future, and the fixing that it waits for.");
    }

    public static decimal? Rounded(decimal? points) => points is { } exact ? decimal.Round(exact, ShownDecimals) : null;

    /// <summary>Answers with what is now loaded, since a blank does not wipe out a value.</summary>
    private static async Task<FixingView> SetAsync(Sequencer ring, FixingView given)
    {
        var fixing = new Fixing(given.Series.ToUpperInvariant(), LocalDate.FromDateOnly(given.Date), given.Value);
        var today = await ring.QueryAsync(exchange => exchange.Now.InUtc().Date);
        if (fixing.Date > today.PlusYears(1))
            throw new RefusedException(
                $"{fixing.Date:uuuu-MM-dd} is more than a year ahead of the venue; check the year.");

        return await ring.ExecuteAsync(
            new SetFixings([new(fixing)]),
            exchange => new FixingView(fixing.Series, given.Date, exchange.Fixings.Find(fixing.Series, fixing.Date)));
    }

    private static List<FixingView> Fixings(Exchange exchange, string? series) =>
    [
        .. exchange.Fixings.Series.Where(loaded => series is null || loaded.Key == series).SelectMany(
            loaded => series is null ? loaded.Value.TakeLast(1) : loaded.Value,
            (loaded, fixing) => new FixingView(loaded.Key, fixing.Key.ToDateOnly(), fixing.Value)),
    ];

    private static List<ConversionView> Conversions(Exchange exchange, string? product) =>
    [
        .. exchange.Chosen(product).Where(market => product is not null || market.Product.TotalReturn is not null)
            .SelectMany(market => market.Futures.Where(future => !(future.Terms.LastTrade < market.Day.Date)))
            .Select(future => View(exchange.TotalReturn, future)),
    ];

    private static ConversionView View(TotalReturnPricing pricing, Future future)
    {
        var product = future.Market.Product;
        var date = future.Market.Day.Date;
        var funding = pricing.FundingOn(product, date);
        return new ConversionView(
            future.Symbol, date.ToDateOnly(), funding.Close.Value, funding.Rate.Value, funding.Rate.Date.ToDateOnly(),
            funding.Days,
            Rounded(funding.Daily), Rounded(funding.Accrued), TotalReturnPricing.DaysToMaturity(future, date),
            pricing.EuropeanClose(product, date).Value, TotalReturnPricing.SettlementSpread(future).Shown(),
            future.Prices.On(date, Benchmark.Settlement).Shown(), pricing.Of(future, date, Price.Zero).WaitingFor);
    }
}
