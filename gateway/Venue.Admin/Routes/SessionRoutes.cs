using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Outbound;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;
using Venue.Runtime.Journaling;

namespace Venue.Admin.Routes;

internal sealed record SessionRequest(
    string CompId, string Version = "FIX.4.4", string? Firm = null, string? Password = null, string Role = "trading",
    bool? ResetOnLogon = null, bool? CancelOnDisconnect = null, bool? IndicativePrices = null, bool? Strict = null,
    string? SequenceReset = null);

internal sealed record SequenceRequest(long? NextInbound = null, long? NextOutbound = null);

internal static class SessionRoutes
{
    private static readonly TimeSpan LogoutWait = TimeSpan.FromSeconds(10);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/sessions", (FixGateway gateway) => gateway.Sequencer.QueryAsync(exchange =>
                gateway.Sessions.All.Select(session => View(exchange, session)).ToList()))
            .WithSummary("Every session, with its state and its sequence numbers.");
        api.MapPost("/sessions", (FixGateway gateway, SessionRequest request) =>
            {
                var session = Settings(request, gateway.Settings.SessionDefaults);
                return gateway.Sequencer.CallAsync(core =>
                {
                    var state = gateway.Sessions.Add(session);
                    return Query.AfterCommand(() => View(core.Exchange, gateway.Sessions.Describe(state)));
                });
            })
            .WithSummary("Adds a session, which survives a restart. Only a hash of its password is kept.");

        api.MapGet("/simulated-traders", (FixGateway gateway) => gateway.SimulatedFirms().Order(StringComparer.Ordinal))
            .WithSummary("The names of the simulated traders, each of which is a session and a firm.");
        api.MapGet("/refused-logons", (FixGateway gateway) => gateway.RefusedLogons.NewestFirst())
            .WithSummary("The latest connections that were not let in, newest first, each with its reason.");

        var one = api.MapGroup("/sessions/{compId}");
        one.MapGet("", (FixGateway gateway, string compId, string? version) =>
                OperateAsync(gateway, compId, version, (_, _) => { }))
            .WithSummary("One session. The version is needed only where the SenderCompID has several.");
        one.MapPost("/sequence", (FixGateway gateway, string compId, string? version, SequenceRequest numbers) =>
                OperateAsync(gateway, compId, version, (sessions, state) =>
                    sessions.SetSequenceNumbers(state, numbers.NextInbound, numbers.NextOutbound)))
            .WithSummary("Sets the next sequence numbers of a session that is not logged on.");
        Verb("disconnect", "Logs the client out. It may log on again.",
            (sessions, state) => sessions.Disconnect(state, "The operator has disconnected this session."));
        Verb("disable", "Logs the client out, and refuses it until enabled.",
            (sessions, state) => sessions.SetDisabled(state, true));
        Verb(
            "enable", "Lets a disabled session log on again.", (sessions, state) => sessions.SetDisabled(state, false));
        Verb("remove", "Takes an added session off the list. Its orders and numbers stay.",
            (sessions, state) => sessions.Remove(state));

        void Verb(string name, string summary, Action<SessionOperations, SessionState> operate) => one
            .MapPost($"/{name}", (FixGateway gateway, string compId, string? version) =>
                OperateAsync(gateway, compId, version, operate))
            .WithSummary(summary);
    }

    public static FixVersion? Version(string? text) => text is null
        ? null
        : FixVersions.Parse(text) ?? throw new RefusedException($"The version must be {FixVersions.Choices}.");

    /// <summary>Routing decodes all of a path's segment but a slash, which a CompID may hold.</summary>
    public static string NameIn(string segment) => segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Answers once any connection that the operation logged out has gone.</summary>
    private static async Task<SessionView> OperateAsync(
        FixGateway gateway, string compId, string? version, Action<SessionOperations, SessionState> operate)
    {
        var (state, logout) = await gateway.Sequencer.CallAsync(_ =>
        {
            var found = gateway.Sessions.Find(NameIn(compId), Version(version));
            operate(gateway.Sessions, found);
            return (found, gateway.Sessions.PendingLogout(found));
        });
        await logout.WaitAsync(LogoutWait);
        return await gateway.Sequencer.QueryAsync(exchange => View(exchange, gateway.Sessions.Describe(state)));
    }

    private static SessionSettings Settings(SessionRequest request, SessionSettings defaults) =>
        new(new SessionKey(request.CompId, Version(request.Version).GetValueOrDefault()),
            request.Firm ?? request.CompId)
        {
            Password = request.Password switch
            {
                null => null,
                "" => throw new RefusedException("The password is empty; give one, or leave it out."),
                var password => Credential.Of(password),
            },
            Role = ApiValues.Choice<SessionRole>(request.Role, "role"),
            ResetOnLogon = request.ResetOnLogon ?? defaults.ResetOnLogon,
            CancelOnDisconnect = request.CancelOnDisconnect ?? defaults.CancelOnDisconnect,
            IndicativePrices = request.IndicativePrices ?? defaults.IndicativePrices,
            Strict = request.Strict ?? defaults.Strict,
            SequenceReset = request.SequenceReset is null
                ? defaults.SequenceReset
                : ResetSchedule.Parse(request.SequenceReset),
        };

    private static SessionView View(Exchange exchange, SessionSummary session)
    {
        var key = session.Key;
        var settings = session.Settings;
        var trader = exchange.Members.Traders[session.Trader];
        var origin = session.Origin == SessionOrigin.Dynamic ? "enrolled" : ApiValues.Word(session.Origin);
        var status = session.Status == SessionStatus.LoggedOut ? "away" : ApiValues.Word(session.Status);
        return new SessionView(
            key.CompId, key.Version.Name(), trader.Firm.Name, ApiValues.Word(settings?.Role ?? SessionRole.Trading),
            origin, status,
            session.Address, session.NextInbound, session.NextOutbound, trader.OpenOrders,
            settings?.Password is not null,
            settings?.CancelOnDisconnect == true, session.SequenceReset?.ToString(), session.Notes);
    }
}
