namespace Venue.Admin;

internal sealed record PriceRequest(string Symbol, string Kind, decimal Price);

internal static class PriceRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapPost("/prices", (Sequencer ring, PriceRequest price) =>
            ring.ExecuteAsync(new SetPrice(price.Symbol, Views.Choice<PriceKind>(price.Kind, "kind"), price.Price), _ => price))
        .WithSummary("Sets a contract's reference price, which stands in for its prior settlement.");
}
