using QuickFix;
using Venue.Engine.Orders;
using Venue.Gateway.OrderEntry;
using Venue.Gateway.Outbound;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Requests;

/// <summary>Any application message but an order, waiting its turn on the ring.</summary>
internal sealed class ClientRequest(RequestRouter router, ClientConnection connection, Message message) : IRingWork
{
    public Message Message => message;

    public bool IsAfterLogout { get; init; }

    /// <summary>Empty unless a rule or a tolerant session has a use for them.</summary>
    public ClientFields Fields { get; init; }

    /// <summary>Empty in that case too.</summary>
    public IReadOnlyList<RequestEntry> Entries { get; init; } = [];

    public void Run(JournaledExchange core) => router.Answer(connection, this);
}
