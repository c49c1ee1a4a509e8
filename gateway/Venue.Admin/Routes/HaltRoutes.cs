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
        api.MapPost("/halts", (Sequencer ring, HaltRequest halt) => ring.ExecuteAsync(Command(halt), Halts))
            .WithSummary(
                "Halts a group or a product: for 10 minutes from when it began, until the next day, or until resumed.");
        api.MapPost("/resumptions", (Sequencer ring, ResumeRequest resume) =>
                ring.ExecuteAsync(new ResumeTrading(resume.Group, resume.Product), Halts))
            .WithSummary("Ends the halt of a group or a product now.");
    }

    private static HaltTrading Command(HaltRequest halt) =>
        new(halt.Group, halt.Product, halt.ResumesToday, halt.Began is null ? null : TimeText.Parse(halt.Began));

    private static List<HaltView> Halts(Exchange exchange) =>
    [
        .. exchange.Markets.All.Where(market => market.Halt is not null).Select(market => new HaltView(
            market.Product.Symbol, market.Product.HaltGroup,
            market.Shown(market.Halt?.PreOpen), market.Shown(market.Halt?.Ends))),
    ];
}
