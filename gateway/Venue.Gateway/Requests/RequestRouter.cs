using QuickFix;
using QuickFix.Fields;
using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Gateway.MarketStatus;
using Venue.Gateway.Messages;
using Venue.Gateway.Outbound;
using Venue.Gateway.Scripting;
using Venue.Gateway.Sessions;
using Venue.Gateway.Tolerance;
using Venue.Runtime.Journaling;

namespace Venue.Gateway.Requests;

/// <summary>
/// Gives each request to its handler, and answers with a BusinessMessageReject where there is none or it refuses.
/// </summary>
internal sealed class RequestRouter(MessageSender sender, RuleAnswers rules, NamedProducts? named, ILogger log)
{
    private static readonly int[] ReferenceTags =
    [
        Tags.ClOrdID, Tags.MDReqID, Tags.SecurityReqID, Tags.SecurityStatusReqID, Tags.TradSesReqID,
        Tags.MassStatusReqID,
        Tags.PosReqID, Tags.TradeRequestID, Tags.TradeReportID, Tags.QuoteReqID, Tags.QuoteID,
    ];

    private readonly Dictionary<string, Action<ClientConnection, Message>> _handlers = [];

    public RuleAnswers Rules => rules;

    /// <summary>The handlers that only tolerant sessions have.</summary>
    public Dictionary<string, Action<ClientConnection, ClientRequest>> Tolerated { get; } = [];

    public Action<ClientConnection, Message> this[string messageType]
    {
        init => _handlers[messageType] = value;
    }

    public void Answer(ClientConnection connection, ClientRequest request)
    {
        var message = request.Message;
        var type = message.Header.GetString(Tags.MsgType);
        try
        {
            Route(connection, type, request);
            named?.Note(connection.Trader, message);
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

    private void Route(ClientConnection connection, string type, ClientRequest request)
    {
        // Answering a reject with a reject would set two engines off for ever.
        if (type is MsgType.BUSINESS_MESSAGE_REJECT or MsgType.DONT_KNOW_TRADE)
        {
            log.Warning(
                "{Session} rejected a message: {Message}", connection.Settings.Key.ToString(),
                request.Message.Masked());
            rules.Follow(connection, type, request.Fields);
            return;
        }

        if (request.IsAfterLogout)
            throw new RefusedException(
                "The venue has logged this session out; log on again, and send the request again.");
        if (request.Entries.Count > 0 && rules.TryAnswer(connection, type, request))
            return;

        var session = connection.Settings;
        if (session.IsTolerant && Tolerated.TryGetValue(type, out var tolerated))
        {
            tolerated(connection, request);
        }
        else if (_handlers.TryGetValue(type, out var handler))
        {
            sender.Answering = session.IsTolerant ? (connection.State, EchoOf(request.Message, connection)) : null;
            handler(connection, request.Message);
        }
        else if (!LenientDictionary.For(session).Messages.ContainsKey(type))
        {
            RejectType(connection, request.Message, type);
        }
        else
        {
            if (FixCodes.KindOf(type) is not null)
                session.RequireTrading();
            var text = $"Message type {type} is not supported; the rules of engagement list the supported types.";
            Reject(connection, request.Message, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE, text);
        }
    }

    private static RequestEcho EchoOf(Message request, ClientConnection connection)
    {
        var outsideGroups = new FixWriter();
        foreach (var (tag, field) in request)
            outsideGroups.Add(tag, field.ToString());
        return new RequestEcho(RuleFields.Of(outsideGroups.Written), connection.Version, connection.Settings.Dialect);
    }

    /// <summary>The session let the message in for a rule, and none took it.</summary>
    private void RejectType(ClientConnection connection, Message message, string type)
    {
        const int reason = SessionRejectReason.INVALID_MSGTYPE;
        var reject = new FixWriter()
            .Add(Tags.RefSeqNum, message.Header.SeqNum(Tags.MsgSeqNum))
            .Add(Tags.RefMsgType, type)
            .Add(Tags.SessionRejectReason, reason)
            .Add(Tags.Text, $"Invalid MsgType: no dictionary has {type}, and no rule takes this message.");
        sender.SendLive(connection, MsgType.REJECT, reject.Written);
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
