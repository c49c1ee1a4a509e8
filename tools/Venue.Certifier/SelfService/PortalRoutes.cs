using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Venue.Certifier.Reports;
using Venue.Certifier.Scenarios;
using Venue.Engine.Values;
using Venue.FixSpec;

namespace Venue.Certifier.SelfService;

internal sealed record NewCandidate(string CompId, string Version = "FIX.4.4");

internal sealed record AddedCandidate(string Id, string CompId, string Token, string Password);

internal sealed record NewWaiver(string Reason);

/// <summary>The calls behind the pages. Those under /api need the operator's token.</summary>
internal sealed class PortalRoutes(CandidateList roster, ConnectionView connection)
{
    private const string Bearer = "Bearer ";

    public void Map(IEndpointRouteBuilder server)
    {
        // No call of a candidate's names a candidate, so a link cannot reach anybody else.
        MapCandidate(server.MapGroup("/candidate"), http =>
            roster.Holding($"{http.Request.Headers.Authorization}".Replace(Bearer, "")));

        var all = server.MapGroup("/api/v1/candidates");
        all.MapGet("", () => roster.All.Select(candidate => ProgressView.Of(candidate, roster)));
        all.MapPost("", Add);

        var one = all.MapGroup("/{id}");
        MapCandidate(one, http => roster.Find($"{http.GetRouteValue("id")}"));
        one.MapDelete("", (string id) => roster.RemoveAsync(roster.Find(id)));
        one.MapPost("/link", (string id) => new { Token = roster.Find(id).RenewLink() });
        one.MapPut("/scenarios/{scenario}/waiver", (string id, string scenario, NewWaiver waiver) =>
            With(roster.Find(id), scenario, (candidate, found) => candidate.Waive(found, waiver.Reason)));
        one.MapDelete("/scenarios/{scenario}/waiver", (string id, string scenario) =>
            With(roster.Find(id), scenario, (candidate, found) => candidate.WithdrawWaiver(found)));
    }

    private static void With(Candidate candidate, string scenario, Action<Candidate, Scenario> act) =>
        act(candidate, candidate.Find(scenario));

    private void MapCandidate(RouteGroupBuilder routes, Func<HttpContext, Candidate> who)
    {
        routes.MapGet("", (HttpContext http, long after = 0) => CandidateView.Of(who(http), connection, after));
        routes.MapPost("/scenarios/{scenario}/start", (HttpContext http, string scenario) =>
            who(http).StartAsync(who(http).Find(scenario)));
        routes.MapPost("/scenarios/{scenario}/skip", (HttpContext http, string scenario) =>
            With(who(http), scenario, (candidate, found) => candidate.Skip(found)));
        routes.MapPost("/suites/{suite}/start", (HttpContext http, string suite) => who(http).StartSuiteAsync(suite));
        routes.MapPost("/stop", (HttpContext http) => who(http).ScenarioQueue?.Play([]));
        routes.MapPost("/reset", http => who(http).ResetVenueAsync());
        routes.MapGet("/report.html", (HttpContext http) =>
            Results.Text(HtmlReport.Of(who(http).Report()), "text/html; charset=utf-8"));
        routes.MapGet(
            "/report.xml", (HttpContext http) => Results.Text(JUnitReport.Of(who(http).Report()), "application/xml"));
    }

    private AddedCandidate Add(NewCandidate request)
    {
        var version = FixVersions.Parse(request.Version)
            ?? throw new RefusedException($"The version must be {FixVersions.Choices}.");
        var password = RandomNumberGenerator.GetHexString(24, lowercase: true);
        var candidate = roster.Add(request.CompId.Trim(), version, password);
        return new AddedCandidate(candidate.Id, candidate.Trading.Key.CompId, candidate.Token, password);
    }
}
