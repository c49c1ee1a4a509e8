using System.Text.Json;
using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Values;
using Venue.Gateway.Scripting;
using Venue.Runtime.Scripting;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Toml;

namespace Venue.Admin.Routes;

internal sealed record StepsRequest(IReadOnlyList<string> Steps);

/// <summary>Bodies are read as a rule file is, so that a mistake gets its line and the nearest valid word.</summary>
internal static class RuleRoutes
{
    private const string Json = "application/json";

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/rules", (Sequencer ring) => ring.QueryAsync(Rules))
            .WithSummary("The rules for scripted answers, in order, with their hit counts.");
        api.MapPost("/rules", (Sequencer ring, JsonElement rules) => ring.ExecuteAsync(RulesCommand(rules), Rules))
            .Accepts<List<RuleView>>(Json)
            .WithSummary(
                "Replaces the rules for scripted answers. An empty list removes them. Scripts that have begun play "
                    + "on.");
        api.MapGet("/orders/{id}/steps", (Sequencer ring, long id) => ring.QueryAsync(exchange => Script(exchange, id)))
            .WithSummary("A scripted order's steps that are still to come, and the latest that could not apply.");
        api.MapPost("/orders/{id}/steps", (Sequencer ring, long id, JsonElement body) =>
                ring.ExecuteAsync(StepsCommand(id, body), exchange => Script(exchange, id)))
            .Accepts<StepsRequest>(Json)
            .WithSummary(
                "Plays steps on a scripted order, in place of its hold. The answer lists any that could not apply.");
    }

    private static SetAnswerRules RulesCommand(JsonElement rules) => rules.ValueKind == JsonValueKind.Array
        ? new(RuleReader.Read(JsonAsToml.Read(rules, "rules")))
        : throw new RefusedException("""Send a list of rules, such as [{"steps": ["accept", "fill rest"]}].""");

    private static GiveSteps StepsCommand(long id, JsonElement body) => new(
        id,
        StepReader.ReadAll(body.ValueKind == JsonValueKind.Array
            ? JsonAsToml.Read(body, "steps")
            : JsonAsToml.Read(body, "").Table().Only("steps").Required("steps")));

    private static List<RuleView> Rules(Exchange exchange) => exchange.Scripts.Rules.All.ConvertAll(RuleView.Of);

    private static ScriptView Script(Exchange exchange, long id)
    {
        var script = GiveSteps.Find(exchange, id);
        return ScriptView.Of(exchange.Orders[script.Slot], script);
    }
}
