using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Scripts.Stories;

/// <summary>One order, through all the names that it has had.</summary>
internal class OrderStory
{
    /// <summary>Its ClOrdIDs and OrderIDs, each under its tag.</summary>
    public List<(int Tag, string Id)> Names { get; } = [];

    public (string Client, string Venue) Parties { get; set; }

    public bool HasEnded { get; set; }
}

/// <summary>An order with all its messages.</summary>
internal sealed class KeptStory : OrderStory
{
    public List<LoggedMessage> Messages { get; } = [];

    /// <summary>In the order in which they begin.</summary>
    public static List<KeptStory> AllIn(IEnumerable<LoggedMessage> log)
    {
        var stories = new OrderStories<KeptStory>();
        List<KeptStory> all = [];
        foreach (var logged in log)
        {
            foreach (var story in stories.Place(logged))
            {
                if (story.Messages.Count == 0)
                    all.Add(story);
                story.Messages.Add(logged);
            }
        }

        return all;
    }
}

/// <summary>Finds the order that each message of a log is about.</summary>
internal sealed class OrderStories<T>
    where T : OrderStory, new()
{
    /// <summary>A reject follows its request closely.</summary>
    private const int RequestsRemembered = 10_000;

    private readonly Dictionary<((string, string) Parties, int Tag, string Id), T> _byName = [];
    private readonly Dictionary<((string, string) Parties, long SeqNum), T[]> _byRequest = [];
    private readonly Queue<((string, string) Parties, long SeqNum)> _requests = [];

    /// <summary>What venues write where a request has led to no order.</summary>
    public static bool IsOrderId(string? id) =>
        id?.ToUpperInvariant()
            is not (null or "NONE" or "UNKNOWN" or "0" or "-1" or "N/A" or "[N/A]" or "NULL" or "NA");

    /// <summary>A list has several orders, and a message about none has none.</summary>
    public T[] Place(LoggedMessage logged)
    {
        var message = logged.Message;
        var type = message.Type;
        if (Roles.IsOrderRequest(type))
            return Remember((logged.Sender, logged.Target), message);

        var parties = (logged.Target, logged.Sender);
        if (type is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT)
        {
            var refused = _byRequest.GetValueOrDefault((parties, message.Whole(Tags.RefSeqNum))) ?? [];
            var named = Find(parties, Tags.ClOrdID, message[Tags.BusinessRejectRefID]);
            var isOfOrder = Roles.IsOrderRequest(message[Tags.RefMsgType] ?? MsgType.ORDER_SINGLE);
            return !isOfOrder ? [] : refused.Length > 0 || named is null ? refused : [named];
        }

        if (!Roles.IsReport(type))
            return [];

        var story = Named(parties, message) ?? new T { Parties = parties };
        Name(story, message);
        if (type == MsgType.EXECUTION_REPORT && !IsDuplicateReject(story, message))
            story.HasEnded = ReportKinds.IsEnd(message.Code(Tags.OrdStatus));
        return [story];
    }

    public void Forget(T story)
    {
        foreach (var (tag, id) in story.Names.Where(name => Find(story.Parties, name.Tag, name.Id) == story))
            _byName.Remove((story.Parties, tag, id));
    }

    private static bool IsDuplicateReject(T story, FixMessage report) => report.Kind() == ReportKind.Rejected
        && report[Tags.OrdRejReason] == $"{QuickFix.Fields.OrdRejReason.DUPLICATE_ORDER}" && story.Names.Count > 1;

    private T[] Remember((string, string) parties, FixMessage request)
    {
        T[] stories = request.Type == MsgType.ORDER_LIST
            ? [.. request.Values(Tags.ClOrdID).Select(id => Name(new T { Parties = parties }, Tags.ClOrdID, id))]
            : [Begin(parties, request)];
        var key = (parties, request.SeqNum);
        _byRequest[key] = stories;
        _requests.Enqueue(key);
        if (_requests.Count > RequestsRemembered)
            _byRequest.Remove(_requests.Dequeue());
        return stories;
    }

    /// <summary>A new order that repeats an open one's ClOrdID belongs to that order's story.</summary>
    private T Begin((string, string) parties, FixMessage request)
    {
        var known = Roles.IsNewOrder(request.Type)
            ? Find(parties, Tags.ClOrdID, request[Tags.ClOrdID]) is { HasEnded: false } open ? open : null
            : Find(parties, Tags.ClOrdID, request[Tags.OrigClOrdID]) ?? Named(parties, request);
        return Name(known ?? new T { Parties = parties }, request);
    }

    private T? Named((string, string) parties, FixMessage message) =>
        Find(parties, Tags.ClOrdID, message[Tags.ClOrdID])
        ?? Find(parties, Tags.ClOrdID, message[Tags.OrigClOrdID])
        ?? Find(parties, Tags.OrderID, message[Tags.OrderID]);

    private T? Find((string, string) parties, int tag, string? id) =>
        id is null ? null : _byName.GetValueOrDefault((parties, tag, id));

    private T Name(T story, FixMessage message)
    {
        if (Find(story.Parties, Tags.ClOrdID, message[Tags.OrigClOrdID]) is null
            && IsOrderId(message[Tags.OrigClOrdID]))
            Name(story, Tags.ClOrdID, message[Tags.OrigClOrdID]);
        if (IsOrderId(message[Tags.OrderID]) && Roles.IsReport(message.Type))
            Name(story, Tags.OrderID, message[Tags.OrderID]);
        return Name(story, Tags.ClOrdID, message[Tags.ClOrdID]);
    }

    private T Name(T story, int tag, string? id)
    {
        if (id is not null && Find(story.Parties, tag, id) != story)
        {
            _byName[(story.Parties, tag, id)] = story;
            story.Names.Add((tag, id));
        }

        return story;
    }
}
