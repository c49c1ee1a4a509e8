using System.Net.Security;
using Serilog;
using Venue.Gateway.Logging;
using Venue.Gateway.Outbound;
using Venue.Gateway.Requests;
using Venue.Gateway.SessionManagement;
using Venue.Gateway.Sessions;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Connections;

/// <summary>
/// What one venue's connections share. Sessions, Sender and Requests may be used only on the ring's thread.
/// </summary>
internal sealed record ConnectionServices(
    GatewaySettings Settings,
    Sequencer Sequencer,
    SessionManager Sessions,
    MessageSender Sender,
    RequestRouter Requests,
    Authenticator Authenticator,
    QuickFixSessions QuickFix,
    MessageHistory History,
    MessageLog? MessageLog,
    IMessageWatcher? Watcher,
    ILogger Log,
    CancellationToken Stopping)
{
    public required DirectReads DirectReads { get; init; }

    public OutboundBudget Outbound { get; } = new(Settings.Memory.Budget / 5);

    public SslServerAuthenticationOptions? Tls { get; } = Settings.Tls?.ForStreams();
}
