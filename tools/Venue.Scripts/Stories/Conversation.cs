using Venue.Scripts.Logs;

namespace Venue.Scripts.Stories;

/// <summary>One message of a client, with the venue's messages that followed it.</summary>
internal sealed class Exchanged(LoggedMessage request, KeptStory[] orders)
{
    public LoggedMessage Request { get; } = request;

    public KeptStory[] Orders { get; } = orders;

    public List<LoggedMessage> Answers { get; } = [];
}

/// <summary>
/// A log as requests and answers. A report follows the latest request about its order, and any other message of the
/// venue follows the request that it names, or else the session's latest.
/// </summary>
internal sealed class Conversation
{
    /// <summary>The fields by which an answer names its request.</summary>
    public static readonly int[] RequestIds =
    [
        Tags.MDReqID, Tags.SecurityReqID, Tags.SecurityStatusReqID, Tags.TradSesReqID, Tags.QuoteReqID, Tags.PosReqID,
        Tags.TradeRequestID, Tags.MassStatusReqID, Tags.OrdStatusReqID, Tags.UserRequestID, Tags.CollInquiryID,
        Tags.ListID, Tags.AllocID, Tags.TradeReportID,
    ];

    private const int MostMessages = 1_000_000;

    private readonly OrderStories<KeptStory> _orders = new();
    private readonly Dictionary<KeptStory, Exchanged> _latestOfOrder = [];
    private readonly Dictionary<string, Exchanged> _latestOfClient = [];
    private readonly Dictionary<(string Client, int Tag, string? Id), Exchanged> _byId = [];

    /// <exception cref="InvalidDataException">The log cannot be read, or has only one side.</exception>
    public Conversation(LogFiles log)
    {
        var messages = SentNumbers.EachOnce(log.Read()).Where(IsWorthKeeping).Take(MostMessages + 1).ToList();
        IsCut = messages.Count > MostMessages;
        var clients = ClientsIn(messages);
        foreach (var logged in messages.Take(MostMessages))
        {
            if (!clients.Contains((logged.Sender, logged.Target)))
                AddAnswer(logged);
            else if (logged.Type is not (MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT))
                AddRequest(logged);
        }

        if (!Turns.Exists(turn => turn.Answers.Count > 0))
            throw new InvalidDataException(
                $"{log.Name} has no request with an answer; give a log of both sides, or each side's file.");
    }

    public List<Exchanged> Turns { get; } = [];

    /// <summary>Whether the log was too long to be kept whole.</summary>
    public bool IsCut { get; }

    private static bool IsWorthKeeping(LoggedMessage logged) =>
        logged.Type is not ("" or MsgType.HEARTBEAT or MsgType.TEST_REQUEST or MsgType.RESEND_REQUEST
            or MsgType.SEQUENCE_RESET);

    /// <summary>Where no message tells the roles, the side that speaks first is the client.</summary>
    private static HashSet<(string Client, string Venue)> ClientsIn(List<LoggedMessage> messages) =>
    [
        .. messages.GroupBy(logged => string.CompareOrdinal(logged.Sender, logged.Target) < 0
                ? (logged.Sender, logged.Target)
                : (logged.Target, logged.Sender))
            .Select(session =>
            {
                var first = session.First();
                var votes = session.Sum(logged =>
                    Roles.IsClients(logged.Type) is not { } isClients ? 0
                    : isClients == (logged.Sender == first.Sender) ? 1
                    : -1);
                return votes >= 0 ? (first.Sender, first.Target) : (first.Target, first.Sender);
            }),
    ];

    private void AddRequest(LoggedMessage request)
    {
        var turn = new Exchanged(request, _orders.Place(request));
        Turns.Add(_latestOfClient[request.Sender] = turn);
        foreach (var order in turn.Orders)
        {
            order.Messages.Add(request);
            _latestOfOrder[order] = turn;
        }

        foreach (var tag in RequestIds.Where(tag => request[tag] is not null))
            _byId[(request.Sender, tag, request[tag])] = turn;
    }

    private void AddAnswer(LoggedMessage answer)
    {
        var order = _orders.Place(answer).FirstOrDefault();
        order?.Messages.Add(answer);
        var named = RequestIds.Select(tag => _byId.GetValueOrDefault((answer.Target, tag, answer[tag])))
            .FirstOrDefault(turn =>
                turn is { Answers: [] } || (turn is not null && answer[Tags.MassStatusReqID] is not null));
        var turn = named ?? (order is null ? null : _latestOfOrder.GetValueOrDefault(order))
            ?? _latestOfClient.GetValueOrDefault(answer.Target);
        turn?.Answers.Add(answer);
    }
}
