using QuickFix.DataDictionary;
using Venue.FixSpec.Sessions;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>Whom to certify, and the terms of the orders that may be sent there.</summary>
internal sealed record AcceptorSettings(ClientSettings Client, string Symbol, decimal Price, decimal Quantity)
{
    public required TimeSpan Timeout { get; init; }

    /// <summary>The standard lets an acceptor wait this long, after its Logout, for the initiator to leave.</summary>
    public TimeSpan LogoutWait { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The HeartBtInt of the cases that wait for a timer.</summary>
    public int ShortHeartbeatSeconds { get; init; } = 2;

    /// <summary>
    /// How late a timer may be. Many engines count whole seconds, and look at the clock once a second.
    /// </summary>
    public TimeSpan TimerSlack { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>The acceptor's own dictionary, in place of the version's.</summary>
    public DataDictionary? Dictionary { get; init; }
}
