using Venue.Gateway.Outbound;

namespace Venue.Gateway.SessionManagement;

internal interface ISessionListener
{
    /// <summary>The connection is ending, and so must whatever it subscribed to.</summary>
    void OnDetached(ClientConnection connection);
}
