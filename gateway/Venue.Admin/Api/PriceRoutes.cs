namespace Venue.Admin;

internal sealed record PriceRequest(string Symbol, string Kind, decimal Price, DateOnly? Date = null);

internal sealed record SettlementView(
    string Symbol, DateOnly TradeDate, decimal? PriorSettlement, decimal? Settlement, string? SettlementSource,
    decimal? Marker, string? MarkerSource, decimal? FinalPrice, long Volume, long OpenInterest, string? WaitingFor);

internal static class PriceRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapPost("/prices", (Sequencer ring, PriceRequest price) => ring.ExecuteAsync(
                new SetPrice(price.Symbol, Views.Choice<PriceKind>(price.Kind, "kind"), price.Price, price.Date.Date()),
                exchange => View(exchange, exchange.Markets.Contract(price.Symbol), price.Date.Date())))
            .WithSummary("Sets a contract's reference, settlement, marker or final price. What depends on it is repriced.");
        api.MapGet("/settlements", async (Sequencer ring, HttpRequest request, string? product, string? format) =>
                Listing.Of(request, format, await ring.QueryAsync(exchange => Settlements(exchange, product))))
            .Lists<SettlementView>("The day's settlement and marker of each contract that has a price, volume or positions.");
    }

    private static List<SettlementView> Settlements(Exchange exchange, string? product) =>
    [
        .. exchange.Chosen(product).SelectMany(market => market.Contracts.OrderBy(contract => contract.Terms.Ends))
            .Where(contract => product is not null || contract.Positions.ByAccount.Count > 0
                || (contract.PriorSettlement ?? contract.Mark ?? contract.PriceOn(contract.Market.Day.Date, Benchmark.Marker)) is not null)
            .Select(contract => View(exchange, contract)),
    ];

    private static SettlementView View(Exchange exchange, Contract contract, LocalDate? earlier = null)
    {
        var date = earlier ?? contract.Market.Day.Date;
        var day = contract.Days.GetValueOrDefault(date) ?? new ContractDay();
        return new SettlementView(
            contract.Symbol, date.ToDateOnly(), contract.PriorSettlement.Shown(), day.Settlement.Price.Shown(), Source(day.Settlement),
            day.Marker.Price.Shown(), Source(day.Marker), contract.FinalPrice.Shown(), contract.Book.Statistics.Volume,
            contract.OpenInterest, WaitingFor(exchange, contract));
    }

    private static string? Source(DailyPrice daily) => daily.Price is null ? null : Views.Word(daily.Source);

    private static string? WaitingFor(Exchange exchange, Contract contract) =>
        contract.OpenInterest == 0 ? null
        : contract.Market.Product.TotalReturn is not null ? exchange.TotalReturn.WaitingFor(contract)
        : !contract.Book.IsListed ? "the operator's final price"
        : contract.Mark is null && contract.Market.Done.HasFlag(DayDuties.Settlement) ? "the operator's settlement price"
        : null;
}
