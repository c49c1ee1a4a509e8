using Venue.Admin.Views;
using Venue.Engine.Commands;
using Venue.Engine.Members;
using Venue.Runtime.Sequencing;

namespace Venue.Admin.Routes;

internal static class FirmRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet(
            "/firms", (Sequencer ring) => ring.QueryAsync(exchange => exchange.Members.Firms.Select(View).ToList()))
            .WithSummary("Every firm, with the risk limits that apply to it.");
        api.MapPost("/firms/{firm}/limits", (Sequencer ring, string firm, RiskLimits limits) =>
                Run(ring, firm, name => new SetRiskLimits(name, limits)))
            .WithSummary("Replaces a firm's limits. One that is left out falls back to the configured default.");
        api.MapPost("/firms/{firm}/kill", (Sequencer ring, string firm) =>
                Run(ring, firm, name => new SetKillSwitch(name, IsOn: true)))
            .WithSummary("Cancels all of a firm's orders, and refuses its new ones until released.");
        api.MapPost("/firms/{firm}/release", (Sequencer ring, string firm) =>
                Run(ring, firm, name => new SetKillSwitch(name, IsOn: false)))
            .WithSummary("Releases a firm's kill switch.");
    }

    private static Task<FirmView> Run(Sequencer ring, string segment, Func<string, OperatorCommand> command)
    {
        var name = SessionRoutes.NameIn(segment);
        return ring.ExecuteAsync(command(name), exchange => View(exchange.Members.Known(name)));
    }

    private static FirmView View(Firm firm) => new(
        firm.Name, firm.IsKilled, firm.OpenOrders, firm.Limits.MaxOrderQuantity, firm.Limits.MaxOrderNotional,
        firm.Limits.MaxOpenOrders, firm.Limits.MaxPosition);
}
