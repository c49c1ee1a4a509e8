using System.Buffers;
using Venue.Engine;
using Venue.Engine.Orders;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Reports;

namespace Venue.Gateway.Scripting;

/// <summary>The fields that a rule's conditions see.</summary>
internal static class RuleFields
{
    public static ClientFields Of(ReadOnlySpan<byte> message, Dictionary<int, int>? dataTags = null)
    {
        var fields = new ArrayBufferWriter<byte>();
        for (var field = new FixFields(message, dataTags); field.MoveNext();)
        {
            if (field.Tag > 0 && !field.IsData && field.Tag is not (Tags.BodyLength or Tags.CheckSum)
                && !FixText.IsSecret(field.Tag))
                ClientFields.Write(fields, field.Tag, field.Value);
        }

        return new ClientFields(fields.WrittenSpan.ToArray());
    }

    /// <summary>
    /// Puts under a change's own fields those of its order's status report, such as the Price and CumQty.
    /// </summary>
    public static OrderRequest WithItsOrder(Exchange exchange, int trader, in OrderRequest change)
    {
        var owner = exchange.Members.Traders[trader];
        var slot = (change.OrigClOrdId is { } named ? exchange.Scripts.ChangedBy(owner, named)?.Slot : null)
            ?? exchange.Orders.Find(owner, change.OrigClOrdId, change.OrderId);
        if (slot.IsNone || change.Sent is not { } sent)
            return change;

        var status = StatusOf(exchange.Orders[slot], FixVersion.Fix44, exchange.Now);
        return change with { Sent = sent with { Fields = sent.Fields.Over(status) } };
    }

    public static ClientFields StatusOf(in Order order, FixVersion version, Instant now) => Of(ExecutionReport.Write(
        new FixWriter(), version, order, new Execution(0, ExecutionKind.Status), now, keepsToStock: false).Written);
}
