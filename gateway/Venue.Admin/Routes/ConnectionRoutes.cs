using Venue.Admin.Settings;
using Venue.Admin.Views;
using Venue.FixSpec;
using Venue.Gateway;
using Venue.Gateway.Dialects;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;

namespace Venue.Admin.Routes;

/// <summary>
/// What a FIX client needs to log on. The host is left out, since both ports are on the one that the caller used.
/// </summary>
internal static class ConnectionRoutes
{
    public static void Map(IEndpointRouteBuilder api) => api
        .MapGet("/connection", (FixGateway gateway, AdminSettings admin) =>
            gateway.Sequencer.QueryAsync(_ => View(gateway, admin)))
        .WithSummary("How a FIX client connects: the port, TLS, the versions, the CompIDs and the listed sessions.");

    private static ConnectionView View(FixGateway gateway, AdminSettings admin)
    {
        var settings = gateway.Settings;
        var added = gateway.Sessions.All.Where(session => session.Origin == SessionOrigin.Added)
            .Select(session => session.Settings);
        return new ConnectionView(
            gateway.Port, settings.Tls is not null, settings.Tls?.ClientAuthorities is not null, admin.IsTemporary,
            [
                .. FixVersions.All.Select(version =>
                    new VersionView(version.Name(), version.BeginString(), version.ApplVerId()))
            ],
            settings.Sessions.Count == 0 ? Logon(settings.SessionDefaults, senderCompId: null) : null,
            [
                .. settings.Sessions.Concat(added.OfType<SessionSettings>())
                    .Select(session => Logon(session, session.Key.SenderCompId))
            ],
            gateway.Ports);

        LogonView Logon(SessionSettings session, string? senderCompId) => new(
            senderCompId, senderCompId is null ? null : session.Key.Version.Name(),
            session.Dialect.VenueCompId is { } name and not Dialect.AnyCompId ? name : settings.CompId,
            session.Dialect.VenueCompId == Dialect.AnyCompId, ApiValues.Word(session.Role),
            session.Password is not null,
            session.ResetOnLogon, (session.SequenceReset ?? settings.SequenceReset)?.ToString());
    }

    /// <summary>
    /// <c>dynamic</c> holds the terms for any other SenderCompID, and is null if only listed sessions may log on.
    /// </summary>
    internal sealed record ConnectionView(
        int Port, bool Tls, bool ClientCertificate, bool Temporary, List<VersionView> Versions, LogonView? Dynamic,
        List<LogonView> Sessions, IReadOnlyList<int> Ports);

    internal sealed record VersionView(string Name, string BeginString, string? ApplVerId);

    /// <summary>The CompIDs are as the client sends them.</summary>
    internal sealed record LogonView(
        string? SenderCompId, string? Version, string TargetCompId, bool AnyTargetCompId, string Role, bool HasPassword,
        bool ResetOnLogon, string? SequenceReset);
}
