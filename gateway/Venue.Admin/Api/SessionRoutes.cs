using Venue.FixSpec;

namespace Venue.Admin;

internal sealed record SessionView(
    string CompId, string Version, string Firm, string Role, string Origin, string Status, string? Address,
    long NextInbound, long NextOutbound, int OpenOrders, bool HasPassword, bool CancelOnDisconnect, string? SequenceReset);

internal sealed record SessionRequest(
    string CompId, string Version = "FIX.4.4", string? Firm = null, string? Password = null, string Role = "trading",
    bool ResetOnLogon = false, bool CancelOnDisconnect = false, bool IndicativePrices = true, bool Strict = false,
    string? SequenceReset = null);

internal sealed record SequenceRequest(long? NextInbound = null, long? NextOutbound = null);

internal static class SessionRoutes
{
    private static readonly TimeSpan Parting = TimeSpan.FromSeconds(10);

    public static void Map(IEndpointRouteBuilder api)
    {
        api.MapGet("/sessions", (FixGateway gateway) => gateway.Sequencer.QueryAsync(exchange =>
                gateway.Output.Post.Outboxes.OrderBy(outbox => outbox.Key.CompId)
                    .Select(outbox => View(gateway, exchange, outbox)).ToList()))
            .WithSummary("Every session, with its state and its sequence numbers.");
        api.MapPost("/sessions", (FixGateway gateway, SessionRequest request) =>
            {
                var session = Settings(request);
                return gateway.Sequencer.CallAsync(core =>
                {
                    var outbox = gateway.Output.Operations.Add(session);
                    return Query.AfterCommand(() => View(gateway, core.Exchange, outbox));
                });
            })
            .WithSummary("Adds a session, which survives a restart. Only a hash of its password is kept.");

        var one = api.MapGroup("/sessions/{compId}");
        one.MapGet("", (FixGateway gateway, string compId, string? version) =>
                OperateAsync(gateway, compId, version, (_, _) => { }))
            .WithSummary("One session. The version is needed only where the SenderCompID has several.");
        one.MapPost("/sequence", (FixGateway gateway, string compId, string? version, SequenceRequest numbers) =>
                OperateAsync(gateway, compId, version, (sessions, outbox) =>
                    sessions.SetSequenceNumbers(outbox, numbers.NextInbound, numbers.NextOutbound)))
            .WithSummary("Sets the next sequence numbers of a session that is not logged on.");
        Verb("disconnect", "Logs the client out. It may log on again.",
            (sessions, outbox) => sessions.Disconnect(outbox, "The operator has disconnected this session."));
        Verb("disable", "Logs the client out, and refuses it until enabled.",
            (sessions, outbox) => sessions.SetDisabled(outbox, true));
        Verb("enable", "Lets a disabled session log on again.", (sessions, outbox) => sessions.SetDisabled(outbox, false));
        Verb("remove", "Takes an added session off the list. Its orders and numbers stay.",
            (sessions, outbox) => sessions.Remove(outbox));

        void Verb(string name, string summary, Action<SessionOperations, Outbox> operate) => one
            .MapPost($"/{name}", (FixGateway gateway, string compId, string? version) =>
                OperateAsync(gateway, compId, version, operate))
            .WithSummary(summary);
    }

    public static FixVersion? Version(string? text) => text is null
        ? null
        : FixVersions.Parse(text) ?? throw new RefusedException("The version must be FIX.4.4, FIX.4.2 or FIX.5.0SP2.");

    /// <summary>Routing decodes all of a path's segment but a slash, which a CompID may hold.</summary>
    public static string NameIn(string segment) => segment.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Answers once any connection that the operation dismissed has gone.</summary>
    private static async Task<SessionView> OperateAsync(
        FixGateway gateway, string compId, string? version, Action<SessionOperations, Outbox> operate)
    {
        var (outbox, link) = await gateway.Sequencer.CallAsync(_ =>
        {
            var found = gateway.Output.Operations.Find(NameIn(compId), Version(version));
            operate(gateway.Output.Operations, found);
            return (found, gateway.Output.Sessions.HolderOf(found.Key));
        });
        if (link?.Dismissal.Task.IsCompleted == true)
            await link.Released.Task.WaitAsync(Parting);
        return await gateway.Sequencer.QueryAsync(exchange => View(gateway, exchange, outbox));
    }

    private static SessionSettings Settings(SessionRequest request) =>
        new(new SessionKey(request.CompId, Version(request.Version).GetValueOrDefault()), request.Firm ?? request.CompId)
        {
            Password = request.Password switch
            {
                null => null,
                "" => throw new RefusedException("The password is empty; give one, or leave it out."),
                var password => Credential.Of(password),
            },
            Role = Views.Choice<SessionRole>(request.Role, "role"),
            ResetOnLogon = request.ResetOnLogon,
            CancelOnDisconnect = request.CancelOnDisconnect,
            IndicativePrices = request.IndicativePrices,
            Strict = request.Strict,
            SequenceReset = request.SequenceReset is null ? null : ResetSchedule.Parse(request.SequenceReset),
        };

    private static SessionView View(FixGateway gateway, Exchange exchange, Outbox outbox)
    {
        var (key, roster) = (outbox.Key, gateway.Output.Sessions.Roster);
        var (settings, trader) = (roster.Find(key), exchange.Members.Traders[outbox.Trader]);
        var origin = roster.IsConfigured(key) ? "configured" : roster.Added(key) is not null ? "added" : "enrolled";
        var status = outbox.Link is not null ? "logged-on" : outbox.IsDisabled ? "disabled" : settings is null ? "unlisted" : "away";
        return new SessionView(
            key.CompId, key.Version.Name(), trader.Firm.Name, Views.Word(settings?.Role ?? SessionRole.Trading), origin, status,
            outbox.Link?.RemoteAddress, outbox.NextInbound, outbox.NextOutbound, trader.OpenOrders, settings?.Password is not null,
            settings?.CancelOnDisconnect == true, (settings?.SequenceReset ?? gateway.Settings.SequenceReset)?.ToString());
    }
}
