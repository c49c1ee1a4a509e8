using Venue.Engine.Orders;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.OrderEntry;

/// <summary>One thing that a message asks for, as a rule sees it and as it reads if it is taken for an order.</summary>
internal sealed record RequestEntry(ClientFields Fields, OrderRequest AsOrder);

/// <summary>Takes apart a list of orders, or a message about quotes. Any other message is one entry.</summary>
internal sealed class RequestEntries(SessionSettings session, Limits limits, OrderTranslator orders)
{
    public List<RequestEntry> Of(string type, ReadOnlySpan<byte> frame)
    {
        var counter = type switch
        {
            MsgType.ORDER_LIST => Tags.NoOrders,
            MsgType.QUOTE_REQUEST => Tags.NoRelatedSym,
            MsgType.QUOTE_CANCEL => Tags.NoQuoteEntries,
            _ => 0,
        };
        var layout = session.Dialect.DictionaryFor(session.Key.Version).GetMapForMessage(type);
        var group = layout?.Groups.GetValueOrDefault(counter);
        var common = new FixWriter();
        List<FixWriter> entries = [];
        int? firstTag = null;
        var isInGroup = false;
        for (var field = new FixFields(frame, session.Dialect.Dictionary?.DataTags); field.MoveNext();)
        {
            var tag = field.Tag;
            var isMessages = tag is Tags.SubscriptionRequestType or Tags.ContingencyType or Tags.CheckSum
                || (layout?.IsField(tag) == true && group?.Holds(tag) != true);
            if (isInGroup && !isMessages && tag == (firstTag ??= tag) && entries.Count <= limits.GroupEntries)
                entries.Add(new FixWriter());

            // An entry has no fields of the message's own, so one of them ends the group.
            isInGroup = tag == counter || (isInGroup && !isMessages);
            (isInGroup && entries is [.., var entry] ? entry : common).AddFields(field.Raw);
        }

        return entries.Count == 0 ? [Read(frame)] : entries.ConvertAll(entry => Read(Completed(entry, common)));
    }

    /// <summary>The entry, with those fields of the message that it has not given itself.</summary>
    private ReadOnlySpan<byte> Completed(FixWriter entry, FixWriter common)
    {
        var whole = new FixWriter();
        for (var field = new FixFields(common.Written, session.Dialect.Dictionary?.DataTags); field.MoveNext();)
        {
            if (FixFields.Find(entry.Written, field.Tag) is null)
                whole.AddFields(field.Raw);
        }

        return whole.AddFields(entry.Written).Written;
    }

    private RequestEntry Read(ReadOnlySpan<byte> fields)
    {
        // Only an order's own rules may take it, as if it had come alone.
        var order = new FixWriter().Add(Tags.MsgType, MsgType.ORDER_SINGLE);
        for (var field = new FixFields(fields, session.Dialect.Dictionary?.DataTags); field.MoveNext();)
        {
            if (field.Tag != Tags.MsgType)
                order.AddFields(field.Raw);
        }

        if (FixFields.Find(fields, Tags.OrdType) is null && FixFields.Find(fields, Tags.Price) is null)
            order.Add(Tags.OrdType, QuickFix.Fields.OrdType.MARKET);
        return new RequestEntry(
            RuleFields.Of(fields, session.Dialect.Dictionary?.DataTags),
            orders.Translate(MsgType.ORDER_SINGLE, order.Written, isForRules: true)!.Value);
    }
}
