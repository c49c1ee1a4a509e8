using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Text;

namespace Venue.Admin.Routes;

internal sealed record HaltRequest(
    string? Group = null, string? Product = null, bool? ResumesToday = null, string? Began = null);

internal sealed record ResumeRequest(string? Group = null, string? Product = null);

internal static class HaltRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/halts", (Sequencer ring) => ring.QueryAsync(Halts))
            .WithSummary("The halted products. One with no times waits for the operator.");
        api.MapPost(
            "/halts",
            (Sequencer ring, HaltRequest halt) =>
                Execute(ring, halt.Group, halt.Product, (group, product) => new HaltTrading(
                        group, product, halt.ResumesToday, halt.Began is null ? null : TimeText.Parse(halt.Began))))
            .WithSummary(
                "Halts a group or a product: for 10 minutes from when it began, until the next day, or until resumed.");
        api.MapPost("/resumptions", (Sequencer ring, ResumeRequest resume) =>
                Execute(ring, resume.Group, resume.Product, (group, product) => new ResumeTrading(group, product)))
            .WithSummary("Ends the halt of a group or a product now.");
    }

    /// <summary>A group may be named in a product's place, unless a product has that name too.</summary>
    private static async Task<List<HaltView>> Execute(
        Sequencer ring, string? group, string? product, Func<string?, string?, OperatorCommand> command)
    {
        var namesGroup = group is null && product is not null && await ring.QueryAsync(exchange =>
            exchange.Markets.FindMarket(product) is null
            && exchange.Markets.All.Any(market => market.Product.HaltGroup == product));
        return await ring.ExecuteAsync(namesGroup ? command(product, null) : command(group, product), Halts);
    }

    private static List<HaltView> Halts(Exchange exchange) =>
    [
        .. exchange.Markets.All.Where(market => market.Halt is not null).Select(market => new HaltView(
            market.Product.Symbol, market.Product.HaltGroup,
            market.Shown(market.Halt?.PreOpen), market.Shown(market.Halt?.Ends))),
    ];
}
