using QuickFix;
using Venue.Engine.Orders;
using Venue.FixSpec.Wire;
using Venue.Gateway.OrderEntry;
using Venue.Gateway.Outbound;
using Venue.Gateway.Requests;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Connections;

/// <summary>Turns the messages that a session has accepted into entries for the ring.</summary>
internal sealed class InboundRequests(ConnectionServices services, ClientConnection connection, RingFeed feed)
{
    private readonly OrderTranslator _orders = new(connection.Settings, services.Settings.Limits);
    private Task? _hold;

    /// <summary>The simulated traders' orders always go to the books, and use up no rule.</summary>
    public bool MeetsRules { get; } = !services.Settings.OwnSessions.Any(own => own.Key == connection.Settings.Key);

    public bool IsHeld => _hold is not null;

    /// <summary>The listener's wish that the latest requests should wait, given once.</summary>
    public Task? TakeHold()
    {
        var hold = _hold;
        _hold = null;
        return hold;
    }

    public void AddOrder(string type, ReadOnlySpan<byte> frame, long seqNum, long receivedAt)
    {
        var entry = new RingEntry
        {
            Trader = connection.Trader,
            NextInbound = seqNum + 1,
            ReceivedAt = receivedAt,
            Order = _orders.Translate(type, frame, MeetsRules && services.Sequencer.IsScripting),
        };
        if (services.Settings.InterestListener is { } listener && entry.Order is { Kind: RequestKind.New } order)
            Tell(listener, Interests.In(order));
        feed.Add(entry);
    }

    /// <summary>Any application message but an order, a cancel or a replace.</summary>
    public void Add(Message message, ReadOnlySpan<byte> frame, long seqNum, bool isAfterLogout)
    {
        var settings = connection.Settings;
        var limits = services.Settings.Limits;
        var type = FixFields.Find(frame, Tags.MsgType) ?? message.Header.GetString(Tags.MsgType);
        message.Header.SetField(new QuickFix.Fields.MsgType(type));
        var meetsRules = MeetsRules && (settings.IsTolerant || services.Sequencer.HasRuleFor(type));
        var request = new ClientRequest(services.Requests, connection, message)
        {
            IsAfterLogout = isAfterLogout,
            Fields = meetsRules ? FieldsOf(frame) : default,
            Entries = meetsRules ? new RequestEntries(settings, limits, _orders).Of(type, frame) : [],
        };
        if (services.Settings.InterestListener is { } listener)
        {
            foreach (var interest in Interests.In(request, settings.IsTolerant, limits))
                Tell(listener, interest);
        }

        feed.Add(new RingEntry { Trader = connection.Trader, NextInbound = seqNum + 1, Work = request });
    }

    /// <summary>A rule for a session's own message follows the session's answer to it.</summary>
    public void OfferToRules(ReadOnlySpan<byte> frame)
    {
        if (MeetsRules && FixFields.Find(frame, Tags.MsgType) is { } type && FixMessage.IsSessionType(type)
            && services.Sequencer.HasRuleFor(type))
        {
            var fields = FieldsOf(frame);
            feed.Add(() => services.Requests.Rules.Follow(connection, type, fields));
        }
    }

    private ClientFields FieldsOf(ReadOnlySpan<byte> frame) =>
        RuleFields.Of(frame, connection.Settings.Dialect.Dictionary?.DataTags);

    private void Tell(IInterestListener listener, Interest interest)
    {
        if (listener.OnInterest(connection.Settings.Key, interest) is { } hold)
            _hold = _hold is null ? hold : Task.WhenAll(_hold, hold);
    }
}
