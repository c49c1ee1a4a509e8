using QuickFix;
using QuickFix.Fields;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.Messages;
using Venue.Gateway.OrderEntry;
using Venue.Gateway.Outbound;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;
using Venue.Runtime.Sequencing;

namespace Venue.Gateway.Requests;

/// <summary>Any application message but an order, waiting its turn on the ring.</summary>
internal sealed class ClientRequest(
    RequestRouter router, ClientConnection connection, Message message, bool isAfterLogout = false)
    : IRingWork
{
    public void Run(JournaledExchange core) => router.Answer(connection, message, isAfterLogout);
}

/// <summary>
/// Gives each request to its handler, and answers with a BusinessMessageReject where there is none or it refuses.
/// </summary>
internal sealed class RequestRouter(MessageSender sender, ILogger log)
{
    private static readonly int[] ReferenceTags =
    [
        Tags.ClOrdID, Tags.MDReqID, Tags.SecurityReqID, Tags.SecurityStatusReqID, Tags.TradSesReqID,
        Tags.MassStatusReqID,
        Tags.PosReqID, Tags.TradeRequestID, Tags.TradeReportID, Tags.QuoteReqID, Tags.QuoteID,
    ];

    private readonly Dictionary<string, Action<ClientConnection, Message>> _handlers = [];

    public Action<ClientConnection, Message> this[string messageType]
    {
        init => _handlers[messageType] = value;
    }

    public void Answer(ClientConnection connection, Message message, bool isAfterLogout)
    {
        var type = message.Header.GetString(Tags.MsgType);
        if (connection.Settings.IsTolerant)
            sender.Answering = (connection.State, new RequestEcho(message, connection.Version));
        try
        {
            // Answering a reject with a reject would set two engines off for ever.
            if (type is MsgType.BUSINESS_MESSAGE_REJECT or MsgType.DONT_KNOW_TRADE)
            {
                log.Warning(
                    "{Session} rejected a message: {Message}", connection.Settings.Key.ToString(), message.Masked());
            }
            else if (isAfterLogout)
            {
                throw new RefusedException(
                    "The venue has logged this session out; log on again, and send the request again.");
            }
            else if (_handlers.TryGetValue(type, out var handler))
            {
                handler(connection, message);
            }
            else
            {
                if (OrderTranslator.KindOf(type) is not null)
                    connection.Settings.RequireTrading();
                var text = $"Message type {type} is not supported; the rules of engagement list the supported types.";
                Reject(connection, message, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE, text);
            }
        }
        catch (FieldNotFoundException missing)
        {
            var text = RejectAdvice.For(SessionRejectReason.REQUIRED_TAG_MISSING, missing.Field, connection.Settings);
            Reject(connection, message, BusinessRejectReason.CONDITIONALLY_REQUIRED_FIELD_MISSING, text);
        }
        catch (FieldConvertError)
        {
            Reject(
                connection, message, BusinessRejectReason.OTHER,
                RejectAdvice.ForUnreadable(message, connection.Settings));
        }
        catch (RefusedException refusal)
        {
            var reason = refusal.Kind switch
            {
                Refusal.NotFound => BusinessRejectReason.UNKNOWN_SECURITY,
                Refusal.Forbidden when connection.Version.Has(FixFeature.NotAuthorizedReason) =>
                    BusinessRejectReason.NOT_AUTHORIZED,
                _ => BusinessRejectReason.OTHER,
            };
            Reject(connection, message, reason, refusal.Message);
        }
        catch (Exception error) when (error is not (CommandFailedException or OutOfMemoryException))
        {
            // A handler changes the core only by commands, so any other failure has left it whole.
            log.Error(
                error, "A request of type {Type} from {Session} failed", type, connection.Settings.Key.ToString());
            var text = error is OverflowException
                ? "A number in the request, or in its answer, is too large."
                : "The request failed; the venue's log says why.";
            Reject(connection, message, BusinessRejectReason.OTHER, text);
        }
        finally
        {
            sender.Answering = null;
        }
    }

    private void Reject(ClientConnection connection, Message message, int reason, string text)
    {
        var reject = new FixWriter()
            .Add(Tags.RefSeqNum, message.Header.SeqNum(Tags.MsgSeqNum))
            .Add(Tags.RefMsgType, message.Header.GetString(Tags.MsgType))
            .Add(Tags.BusinessRejectRefID, ReferenceTags.Select(message.Optional).FirstOrDefault(id => id is not null))
            .Add(Tags.BusinessRejectReason, reason)
            .Add(Tags.Text, text);
        sender.SendReport(connection.State, MsgType.BUSINESS_MESSAGE_REJECT, reject.Written);
    }
}
