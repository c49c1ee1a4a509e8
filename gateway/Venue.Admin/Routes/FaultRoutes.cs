using Venue.Admin.Views;
using Venue.Engine.Values;
using Venue.Gateway;
using Venue.Gateway.Faults;

namespace Venue.Admin.Routes;

internal sealed record FaultRequest(string Kind, int Messages = 1, double Seconds = 5)
{
    public Fault ToFault() => new(ApiValues.Choice<FaultKind>(Kind, "kind"), Messages, Seconds);
}

internal static class FaultRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapPost(
            "/sessions/{compId}/faults", (FixGateway gateway, string compId, string? version, FaultRequest request) =>
            {
                if (!gateway.Settings.AllowsFaults)
                    throw new RefusedException("Faults are off; start the venue with --faults.", Refusal.Forbidden);

                var fault = request.ToFault();
                return gateway.Sequencer.CallAsync(_ =>
                {
                    var session = gateway.Sessions.Find(SessionRoutes.NameIn(compId), SessionRoutes.Version(version));
                    gateway.Sessions.Inject(session, fault);
                    return View(fault);
                });
            })
        .WithSummary(
            "Does a fault to a logged-on session: gap, drop, duplicate or garble for messages; delay or silence for "
                + "seconds; disconnect.");

    public static FaultView View(Fault fault)
    {
        var isTimed = fault.Kind is FaultKind.Delay or FaultKind.Silence;
        var isCounted = !isTimed && fault.Kind != FaultKind.Disconnect;
        return new FaultView(
            ApiValues.Word(fault.Kind), isCounted ? fault.Messages : null, isTimed ? fault.Seconds : null);
    }
}
