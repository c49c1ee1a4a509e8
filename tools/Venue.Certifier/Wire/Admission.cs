using Venue.Engine.Values;
using Venue.Gateway.Connections;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>Checks a Logon's password as a venue does, before it can disturb anyone's scenario.</summary>
internal sealed class Admission(GatewaySettings settings, SessionDirectory directory)
{
    private readonly Authenticator _authenticator = new(settings, directory);

    /// <summary>Returns the cause if the client was refused. It has then been told as much as it may know.</summary>
    public async Task<string?> CheckAsync(IncomingConnection caller, CancellationToken cancel)
    {
        var refusal = caller.Logon.Problem(settings);
        try
        {
            if (refusal is null)
                await _authenticator.AuthenticateAsync(caller.Logon, caller.Address, Serilog.Core.Logger.None, cancel);
        }
        catch (RefusedException refused)
        {
            refusal = refused.Message;
        }

        if (refusal is null)
            return null;

        await RefuseAsync(caller, refusal);
        return _authenticator.Explain(caller.Logon, refusal);
    }

    /// <summary>A client that has its own name for the venue would not read a Logout from another.</summary>
    public Task RefuseAsync(IncomingConnection caller, string reason) => caller.RefuseAsync(
        reason,
        settings.HasOtherNames && SessionKey.IsValidCompId(caller.Logon.VenueCompId)
            ? caller.Logon.VenueCompId
            : settings.CompId);
}
