using System.Text;
using QuickFix.Fields;
using Venue.Engine;
using Venue.Engine.Orders;
using Venue.Engine.Values;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Tolerance;

namespace Venue.Gateway.Requests;

/// <summary>Accepts a tolerant session's allocation if its quantities add up. It moves no position.</summary>
internal sealed class Allocations(Exchange exchange, MessageSender sender)
{
    public void Answer(ClientConnection connection, ClientRequest allocation)
    {
        var fields = allocation.Fields;
        var fault = fields.Text(Tags.AllocTransType) is [AllocTransType.CANCEL] ? null : FaultIn(fields);
        var ack = new FixWriter().Add(Tags.AllocID, allocation.Message.Identifier(Tags.AllocID));
        if (fields.Text(Tags.TradeDate) is { } date && FixValues.ParseDate(date) is not null)
            ack.Add(Tags.TradeDate, date);
        else
            ack.Add(Tags.TradeDate, exchange.Now.InUtc().Date);

        ack.Add(Tags.TransactTime, exchange.Now)
            .Add(Tags.AllocStatus, fault is null ? AllocStatus.ACCEPTED : AllocStatus.BLOCK_LEVEL_REJECT);
        if (fault is not null)
            ack.Add(Tags.AllocRejCode, AllocRejCode.INCORRECT_QUANTITY).Add(Tags.Text, fault);

        const string type = MsgType.ALLOCATION_INSTRUCTION_ACK;
        var echo = new RequestEcho(fields, connection.Version, connection.Settings.Dialect);
        sender.SendReport(connection.State, type, echo.Complete(type, ack.Written));
    }

    private static string? FaultIn(ClientFields fields)
    {
        if (ValuePattern.Number(fields.Text(Tags.Quantity)) is not { } whole)
            return "Give the quantity to allocate in Quantity(53).";

        var sum = 0m;
        foreach (var field in fields)
        {
            if (field.Key != Tags.AllocQty)
                continue;
            if (ValuePattern.Number(Encoding.Latin1.GetString(field.Value)) is not (>= 0 and var part))
                return "Each AllocQty(80) must be a number, and not below 0.";
            sum += part;
        }

        return sum == whole ? null : $"The AllocQty(80) values add up to {sum}, but Quantity(53) is {whole}.";
    }
}
