using QuickFix;
using QuickFix.Fields;
using Serilog;

namespace Venue.Gateway;

/// <summary>Any application message but an order, waiting its turn on the ring.</summary>
internal sealed class ClientRequest(RequestRouter router, Link link, Message message) : IRingWork
{
    public void Run(JournaledExchange core) => router.Answer(link, message);
}

/// <summary>Gives each request to its handler, and answers with a BusinessMessageReject where there is none or it refuses.</summary>
internal sealed class RequestRouter(Post post, ILogger log)
{
    private static readonly int[] ReferenceTags =
    [
        Tags.ClOrdID, Tags.MDReqID, Tags.SecurityReqID, Tags.SecurityStatusReqID, Tags.TradSesReqID, Tags.MassStatusReqID,
        Tags.PosReqID, Tags.TradeRequestID, Tags.TradeReportID, Tags.QuoteReqID, Tags.QuoteID,
    ];

    private readonly Dictionary<string, Action<Link, Message>> _handlers = [];

    public Action<Link, Message> this[string messageType]
    {
        init => _handlers[messageType] = value;
    }

    public static void RequireTrading(Link link)
    {
        if (link.Settings.Role != SessionRole.Trading)
            throw new RefusedException("A drop-copy session may not trade; use a trading session.", Refusal.Forbidden);
    }

    public void Answer(Link link, Message message)
    {
        var type = message.Header.GetString(Tags.MsgType);
        try
        {
            // Answering a reject with a reject would set two engines off for ever.
            if (type is MsgType.BUSINESS_MESSAGE_REJECT or MsgType.DONT_KNOW_TRADE)
            {
                log.Warning("{Session} rejected a message: {Message}", link.Settings.Key.ToString(), message.Masked());
            }
            else if (_handlers.TryGetValue(type, out var handler))
            {
                handler(link, message);
            }
            else
            {
                if (OrderTranslator.KindOf(type) is not null)
                    RequireTrading(link);
                var text = $"The venue does not take messages of type {type}.";
                Reject(link, message, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE, text);
            }
        }
        catch (FieldNotFoundException missing)
        {
            var text = $"Add the missing tag {missing.Field}.";
            Reject(link, message, BusinessRejectReason.CONDITIONALLY_REQUIRED_FIELD_MISSING, text);
        }
        catch (FieldConvertError error)
        {
            Reject(link, message, BusinessRejectReason.OTHER, $"A field's value cannot be read: {error.Message}");
        }
        catch (RefusedException refusal)
        {
            var reason = refusal.Kind switch
            {
                Refusal.NotFound => BusinessRejectReason.UNKNOWN_SECURITY,
                Refusal.Forbidden when link.Version != FixVersion.Fix42 => BusinessRejectReason.NOT_AUTHORIZED,
                _ => BusinessRejectReason.OTHER,
            };
            Reject(link, message, reason, refusal.Message);
        }
        catch (Exception error) when (error is not (CommandFailedException or OutOfMemoryException))
        {
            // A handler changes the core only by commands, so any other failure has left it whole.
            log.Error(error, "A request of type {Type} from {Session} failed", type, link.Settings.Key.ToString());
            var text = error is OverflowException
                ? "A number in the request, or in its answer, is too large."
                : "The request failed; the venue's log says why.";
            Reject(link, message, BusinessRejectReason.OTHER, text);
        }
    }

    private void Reject(Link link, Message message, int reason, string text)
    {
        var reject = new FixWriter()
            .Add(Tags.RefSeqNum, message.Header.SeqNum(Tags.MsgSeqNum))
            .Add(Tags.RefMsgType, message.Header.GetString(Tags.MsgType))
            .Add(Tags.BusinessRejectRefID, ReferenceTags.Select(message.Optional).FirstOrDefault(id => id is not null))
            .Add(Tags.BusinessRejectReason, reason)
            .Add(Tags.Text, text);
        post.SendReport(link.Outbox, MsgType.BUSINESS_MESSAGE_REJECT, reject.Written);
    }
}
