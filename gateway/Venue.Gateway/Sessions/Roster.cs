using Microsoft.AspNetCore.Connections;
using Serilog;

namespace Venue.Gateway;

/// <summary>Who may log on, and with what settings.</summary>
internal sealed class Roster(GatewaySettings settings)
{
    public async Task<SessionSettings> AuthenticateAsync(LogonRequest logon, ConnectionContext socket, ILogger log, CancellationToken deadline)
    {
        var key = new SessionKey(logon.CompId, logon.Version.GetValueOrDefault());
        if (settings.Sessions.Count == 0)
            return new SessionSettings(key, key.CompId);

        var session = settings.Sessions.FirstOrDefault(listed => listed.Key == key);
        var credential = session is null ? Credential.Nobody : session.Password;
        if (session is not null && (credential is null || await Task.Run(() => credential.Matches(logon.Password), deadline)))
            return session;

        log.Warning("Authentication failed from {Address}", socket.RemoteEndPoint);
        throw new RefusedException("Logon refused: check SenderCompID, FIX version and password.");
    }
}
