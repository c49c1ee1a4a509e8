using QuickFix.DataDictionary;
using Venue.FixSpec.Sessions;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>Whom to certify, and the terms of the orders that may be sent there.</summary>
internal sealed record AcceptorSettings(ClientSettings Client, string Symbol, decimal Price, decimal Quantity)
{
    public required TimeSpan Timeout { get; init; }

    /// <summary>The acceptor's own dictionary, in place of the version's.</summary>
    public DataDictionary? Dictionary { get; init; }
}
