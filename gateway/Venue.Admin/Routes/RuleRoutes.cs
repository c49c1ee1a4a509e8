using System.Text.Json;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Scripting;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Toml;

namespace Venue.Admin.Routes;

internal sealed record StepsRequest(IReadOnlyList<string> Steps);

internal sealed record SendRequest(string Message);

/// <summary>Bodies are read as a rule file is, so that a mistake gets its line and the nearest valid word.</summary>
internal static class RuleRoutes
{
    private const string Json = "application/json";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/rules", (Sequencer ring) => ring.QueryAsync(Rules))
            .WithSummary("The rules for scripted answers, in order, with their hit counts.");
        api.MapPost("/rules", (FixGateway gateway, JsonElement rules) =>
                gateway.Sequencer.ExecuteAsync(RulesCommand(gateway, rules), Rules))
            .Accepts<List<RuleView>>(Json)
            .WithSummary(
                "Replaces the rules for scripted answers. An empty list removes them. Scripts that have begun play "
                    + "on.");
        api.MapPost(
            "/sessions/{compId}/send", (FixGateway gateway, string compId, string? version, SendRequest request) =>
                    SendAsync(gateway, SessionRoutes.NameIn(compId), SessionRoutes.Version(version), request.Message))
            .WithSummary("Sends the session any message now, or keeps it for a client that is logged out.");
        api.MapGet("/orders/{id}/steps", (Sequencer ring, long id) => ring.QueryAsync(exchange => Script(exchange, id)))
            .WithSummary("A scripted order's steps that are still to come, and the latest that could not apply.");
        api.MapPost("/orders/{id}/steps", (FixGateway gateway, long id, JsonElement body) =>
                gateway.Sequencer.ExecuteAsync(StepsCommand(gateway, id, body), exchange => Script(exchange, id)))
            .Accepts<StepsRequest>(Json)
            .WithSummary(
                "Plays steps on a scripted order, in place of its hold. The answer lists any that could not apply.");
    }

    public static Task<SentView> SendAsync(FixGateway gateway, string compId, FixVersion? version, string? message) =>
        gateway.Sequencer.CallAsync(_ =>
        {
            var session = gateway.Sessions.Find(compId, version);
            var sent = new SentView(session.Key.CompId, session.NextOutbound, session.Connection is not null);
            gateway.Output.Scripted.SendByHand(session, message ?? "");
            return sent;
        });

    private static RuleReader Reader(FixGateway gateway) => new(gateway.Settings.Vocabulary());

    private static SetAnswerRules RulesCommand(FixGateway gateway, JsonElement rules) => new(
        rules.ValueKind == JsonValueKind.Array
            ? Reader(gateway).Read(JsonAsToml.Read(rules, "rules"))
            : throw new RefusedException("""Send a list of rules, such as [{"steps": ["accept", "fill rest"]}]."""));

    private static GiveSteps StepsCommand(FixGateway gateway, long id, JsonElement body) => new(
        id,
        Reader(gateway).ReadSteps(body.ValueKind == JsonValueKind.Array
            ? JsonAsToml.Read(body, "steps")
            : JsonAsToml.Read(body, "").Table().Only("steps").Required("steps")));

    private static List<RuleView> Rules(Exchange exchange) => exchange.Scripts.Rules.All.ConvertAll(RuleView.Of);

    private static ScriptView Script(Exchange exchange, long id)
    {
        var script = GiveSteps.Find(exchange, id);
        return ScriptView.Of(exchange.Orders[script.Slot], script);
    }
}
