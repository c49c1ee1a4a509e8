using QuickFix;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Members;
using Venue.Engine.Values;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Limits = Venue.Gateway.Sessions.Limits;

namespace Venue.Gateway.Requests;

internal sealed record FirmSubscription(ClientConnection Connection, string Id, Message Request, string? Symbol);

/// <summary>
/// The standing requests for a firm's positions, or for its trades. Only a tolerant session may have one.
/// </summary>
internal sealed class FirmSubscriptions(Exchange exchange, Limits limits)
{
    private readonly Dictionary<Firm, List<FirmSubscription>> _byFirm = [];

    public IReadOnlyList<FirmSubscription> Of(Firm firm) =>
        _byFirm.Count > 0 && _byFirm.TryGetValue(firm, out var held) ? held : [];

    /// <summary>
    /// Begins or ends a subscription as the request says. False if it ended one, and so wants no snapshot.
    /// </summary>
    /// <exception cref="RefusedException">The session may not subscribe, or has its limit.</exception>
    public bool Apply(ClientConnection connection, string id, Message request, string refusal)
    {
        if (!request.IsSubscription())
            return true;
        if (!connection.Settings.IsTolerant)
            throw new RefusedException(refusal);

        Remove(connection, id);
        if (request.GetChar(Tags.SubscriptionRequestType) == SubscriptionRequestType.DISABLE_PREVIOUS)
            return false;

        var firm = FirmOf(connection);
        if (Of(firm).Count(held => held.Connection == connection) >= limits.Subscriptions)
            throw new RefusedException(
                $"A session may hold at most {limits.Subscriptions} subscriptions; end some first.");

        var symbol = request.IsSetField(Tags.Symbol) ? request.BookOrProduct(exchange) : null;
        _byFirm.TryAdd(firm, []);
        _byFirm[firm].Add(new FirmSubscription(connection, id, request, symbol));
        return true;
    }

    /// <summary>With no id, ends all of the connection's.</summary>
    public void Remove(ClientConnection connection, string? id = null)
    {
        if (!connection.HasState || !_byFirm.TryGetValue(FirmOf(connection), out var held))
            return;

        held.RemoveAll(each => each.Connection == connection && each.Id == (id ?? each.Id));
        if (held.Count == 0)
            _byFirm.Remove(FirmOf(connection));
    }

    private Firm FirmOf(ClientConnection connection) => exchange.Members.Traders[connection.Trader].Firm;
}
