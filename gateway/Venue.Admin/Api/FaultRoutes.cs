namespace Venue.Admin;

internal sealed record FaultRequest(string Kind, int Messages = 1, double Seconds = 5);

/// <summary>The fault that was done, with only the measure that its kind uses.</summary>
internal sealed record FaultView(string Kind, int? Messages, double? Seconds);

internal static class FaultRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapPost("/sessions/{compId}/faults", (FixGateway gateway, string compId, string? version, FaultRequest request) =>
        {
            if (!gateway.Settings.AllowsFaults)
                throw new RefusedException("Faults are off; start the venue with --faults.", Refusal.Forbidden);

            var fault = new Fault(Views.Choice<FaultKind>(request.Kind, "kind"), request.Messages, request.Seconds);
            return gateway.Sequencer.CallAsync(_ =>
            {
                fault.DoTo(gateway.Output.Operations.Find(compId, SessionRoutes.Version(version)), gateway.Output.Post);
                var isTimed = fault.Kind is FaultKind.Delay or FaultKind.Silence;
                var isCounted = !isTimed && fault.Kind != FaultKind.Disconnect;
                return new FaultView(Views.Word(fault.Kind), isCounted ? fault.Messages : null, isTimed ? fault.Seconds : null);
            });
        })
        .WithSummary("Does a fault to a logged-on session: gap, drop, duplicate or garble for messages; delay or silence for seconds; disconnect.");
}
