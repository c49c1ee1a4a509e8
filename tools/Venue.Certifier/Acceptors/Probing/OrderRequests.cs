using QuickFix.Fields;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Certifier.Acceptors.Probing;

/// <summary>Writes orders for the user's symbol and price, and the requests about them.</summary>
internal sealed class OrderRequests(AcceptorSettings settings, OrderLedger orders)
{
    /// <summary>A day limit order for a multiple of the user's quantity.</summary>
    public Probe Order(ProbeSession session, int times = 1, char side = Side.BUY) =>
        WithTerms(Named(session, MsgType.ORDER_SINGLE, side), times).With(UserFields(_ => true));

    public Probe Cancel(ProbeSession session, SentOrder order) =>
        About(session, MsgType.ORDER_CANCEL_REQUEST, order).Then(Tags.TransactTime, Probe.Time())
            .Then(Tags.OrderQty, order.Terms.Number(Tags.OrderQty) ?? settings.Quantity)
            .With(UserFields(tag => IsAllowed(MsgType.ORDER_CANCEL_REQUEST, tag)));

    public Probe Replace(ProbeSession session, SentOrder order, int times) =>
        WithTerms(About(session, MsgType.ORDER_CANCEL_REPLACE_REQUEST, order), times)
            .With(UserFields(tag => IsAllowed(MsgType.ORDER_CANCEL_REPLACE_REQUEST, tag)));

    public Probe Status(ProbeSession session, SentOrder order) => session.Message(MsgType.ORDER_STATUS_REQUEST)
        .Then(Tags.ClOrdID, order.ClOrdId).Then(Tags.Symbol, settings.Symbol).Then(Tags.Side, order.Entry[Tags.Side]!)
        .With(UserFields(tag => IsAllowed(MsgType.ORDER_STATUS_REQUEST, tag)));

    /// <summary>An order that the acceptor has never seen.</summary>
    public SentOrder Unsent() => new(new Probe("").Then(Tags.ClOrdID, orders.NewId()).Then(Tags.Side, Side.BUY));

    private Probe Named(ProbeSession session, string type, object side) =>
        session.Message(type)
            .Then(Tags.ClOrdID, orders.NewId())
            .Then(Tags.Symbol, settings.Symbol)
            .Then(Tags.Side, side);

    private Probe About(ProbeSession session, string type, SentOrder order)
    {
        var request = Named(session, type, order.Entry[Tags.Side]!).Then(Tags.OrigClOrdID, order.ClOrdId);
        order.Requests.Add(request);
        return order.OrderId is { } id ? request.Then(Tags.OrderID, id) : request;
    }

    private Probe WithTerms(Probe request, int times) => request
        .Then(Tags.HandlInst, HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE).Then(Tags.TransactTime, Probe.Time())
        .Then(Tags.OrderQty, times * settings.Quantity)
        .Then(Tags.OrdType, OrdType.LIMIT)
        .Then(Tags.Price, settings.Price)
        .Then(Tags.TimeInForce, TimeInForce.DAY);

    private List<UserField> UserFields(Func<int, bool> isAllowed) =>
        [.. settings.Client.Fields.Where(field => !field.IsHeader && isAllowed(field.Tag))];

    /// <summary>A field that the dictionary gives to orders alone would get the other request rejected.</summary>
    private bool IsAllowed(string type, int tag)
    {
        var messages = (settings.Dictionary ?? FixDictionaries.For(settings.Client.Version)).Messages;
        return messages.GetValueOrDefault(type)?.Holds(tag) == true
            || messages.GetValueOrDefault(MsgType.ORDER_SINGLE)?.Holds(tag) != true;
    }
}
