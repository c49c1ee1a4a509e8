using System.Text;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Scripts.StandingIn;

/// <summary>
/// Pairs each live request with a recorded one, and gives that one's answers under the live IDs and times.
/// </summary>
internal sealed class Replay : IRecordedVenue
{
    private const int MostDepartures = 100;

    private static readonly int[] IdTags = [Tags.ClOrdID, Tags.OrigClOrdID, .. Conversation.RequestIds];
    private static readonly int[] Terms =
        [
            Tags.Symbol, Tags.SecurityID, Tags.Side, Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx,
            Tags.TimeInForce
        ];

    private readonly Lock _gate = new();
    private readonly bool _keepsTiming;
    private readonly List<Exchanged> _turns;
    private readonly HashSet<string> _clients;
    private readonly ILookup<KeptStory, Exchanged> _byOrder;

    /// <summary>The requests that continue no order, by type.</summary>
    private readonly ILookup<string, Exchanged> _openings;
    private readonly HashSet<Exchanged> _played = [];
    private readonly Dictionary<(string Client, string Recorded), string> _liveIds = [];
    private readonly Dictionary<(string Client, string Live), KeptStory> _orders = [];
    private readonly Dictionary<(string Type, string? Client), int> _nextOpening = [];
    private readonly List<string> _departures = [];
    private int _moreDepartures;

    public Replay(Conversation conversation, bool keepsTiming)
    {
        _keepsTiming = keepsTiming;
        _turns = conversation.Turns.FindAll(turn => turn.Request.Type != MsgType.LOGOUT
            && (turn.Request.Type != MsgType.LOGON || turn.Answers.Count > 0));
        _clients = [.. _turns.Select(turn => turn.Request.Sender)];
        _byOrder = _turns.SelectMany(turn => turn.Orders, (turn, order) => (turn, order))
            .ToLookup(each => each.order, each => each.turn);
        _openings = _turns.Where(turn => turn.Orders is [] || _byOrder[turn.Orders[0]].First() == turn)
            .ToLookup(turn => turn.Request.Type);
    }

    /// <summary>Hears the summary once the last recorded request has been played.</summary>
    public Action<string>? OnEnd { get; init; }

    /// <summary>Where the client did otherwise than the recorded one.</summary>
    public List<string> Departures
    {
        get
        {
            lock (_gate)
                return [.. _departures];
        }
    }

    /// <summary>The recorded requests that no live one has taken, Logons aside.</summary>
    public int Unplayed
    {
        get
        {
            lock (_gate)
                return _turns.Count(turn => turn.Request.Type != MsgType.LOGON && !_played.Contains(turn));
        }
    }

    public string Summary
    {
        get
        {
            lock (_gate)
            {
                var next = _turns.Find(turn => turn.Request.Type != MsgType.LOGON && !_played.Contains(turn));
                string?[] lines =
                [
                    $"Played {_played.Count:N0} of the recording's {_turns.Count:N0} requests, and "
                        + $"{_played.Sum(turn => turn.Answers.Count):N0} of its "
                        + $"{_turns.Sum(turn => turn.Answers.Count):N0} answers.",
                    next is null
                        ? null
                        : $"The first that the client did not send is the {Name(next.Request.Message)} at "
                            + $"{next.Request.Place}.",
                    _departures.Count == 0 ? null : "The client did otherwise:",
                    .. _departures.Select(departure => $"  {departure}"),
                    _moreDepartures == 0 ? null : $"  and {_moreDepartures:N0} times more.",
                ];
                return string.Join('\n', lines.OfType<string>());
            }
        }
    }

    public bool Has(string type) => _openings.Contains(type);

    public void Rewind()
    {
        lock (_gate)
        {
            _played.Clear();
            _liveIds.Clear();
            _orders.Clear();
            _nextOpening.Clear();
            _departures.Clear();
            _moreDepartures = 0;
        }
    }

    public (IReadOnlyList<RecordedAnswer>? Answers, string? Note) Answer(FixMessage request)
    {
        lock (_gate)
        {
            var client = request[Tags.SenderCompID] ?? "";
            if (TurnFor(client, request) is not { } turn)
            {
                return request.Type == MsgType.LOGON
                    ? default
                    : (null,
                        Depart(
                            $"The recording has no further {Name(request)} like this one, so the simulator answered.",
                            request));
            }

            _played.Add(turn);
            Pair(client, turn, request);
            var differences = Terms.Where(tag => Differs(tag, turn.Request[tag], request[tag]))
                .Select(tag =>
                    $"{FixNames.Standard.Label(tag)} is {request[tag] ?? "absent"}, and was "
                    + $"{turn.Request[tag] ?? "absent"}")
                .ToList();
            var note = differences.Count == 0
                ? null
                : Depart(
                    $"The {Name(request)} differs from {turn.Request.Place}: {string.Join("; ", differences)}.",
                    request);
            if (_played.Count >= _turns.Count - _openings[MsgType.LOGON].Count()
                && request.Type != MsgType.LOGON
                && Unplayed == 0)
                OnEnd?.Invoke(Summary);
            return (
                [
                    .. turn.Answers.Where(answer => answer.Type != MsgType.LOGON)
                        .Select(answer => Live(client, turn, answer, request))
                ], note);
        }
    }

    private static string Name(FixMessage message) => LogPrinter.Safe(FixNames.Standard.Mention(message.Type));

    private static bool Differs(int tag, string? recorded, string? live) => recorded is not null
        && (live is null || !ValuePattern.AreEqual(recorded, live, FixNames.Standard.KindOf(tag)));

    private string Depart(string text, FixMessage request)
    {
        if (_departures.Count == MostDepartures)
            _moreDepartures++;
        else
            _departures.Add(LogPrinter.Safe($"{request[Tags.SenderCompID]}, message {request.SeqNum}: {text}"));
        return LogPrinter.Safe(text);
    }

    private Exchanged? TurnFor(string client, FixMessage request)
    {
        int[] names = [Tags.OrigClOrdID, Tags.ClOrdID, Tags.OrderID];
        var order = Roles.IsOrderRequest(request.Type)
            ? names.Select(tag => _orders.GetValueOrDefault((client, request[tag] ?? "")))
                .FirstOrDefault(found => found is not null)
            : null;
        var next = order is null
            ? null
            : _byOrder[order].Reverse()
                .TakeWhile(turn => !_played.Contains(turn))
                .LastOrDefault(turn => turn.Request.Type == request.Type);
        return next ?? (order is null || Roles.IsNewOrder(request.Type) ? NextOpening(client, request.Type) : null);
    }

    /// <summary>A client that has a recorded one's name takes only that one's requests.</summary>
    private Exchanged? NextOpening(string client, string type)
    {
        var key = (type, _clients.Contains(client) ? client : null);
        var openings = (IList<Exchanged>)_openings[type];
        for (var index = _nextOpening.GetValueOrDefault(key); index < openings.Count; index++)
        {
            _nextOpening[key] = index + 1;
            if (!_played.Contains(openings[index])
                && openings[index].Request.Sender == (key.Item2 ?? openings[index].Request.Sender))
                return openings[index];
        }

        return null;
    }

    private void Pair(string client, Exchanged turn, FixMessage live)
    {
        foreach (var (recorded, id) in IdTags.SelectMany(tag => turn.Request.Message.Values(tag).Zip(live.Values(tag))))
            _liveIds[(client, recorded)] = id;
        foreach (var (order, id) in turn.Orders.Zip(live.Values(Tags.ClOrdID)))
        {
            _orders[(client, id)] = order;
            foreach (var name in order.Names.Where(name => name.Tag == Tags.OrderID))
                _orders.TryAdd((client, name.Id), order);
        }
    }

    private RecordedAnswer Live(string client, Exchanged turn, LoggedMessage answer, FixMessage request)
    {
        var fields = answer.Message.Fields
            .Where(field => field is { Tag: > 0, Value: not "" } && !IsSessions(field.Tag))
            .OrderBy(field => !FixFields.IsHeader(field.Tag))
            .Select(field => (field.Tag, Value: field.Tag switch
            {
                Tags.RefSeqNum => $"{request.SeqNum}",
                var tag when tag == Tags.BusinessRejectRefID || IdTags.Contains(tag) =>
                    _liveIds.GetValueOrDefault((client, field.Value), field.Value),
                _ => field.Value,
            }))
            .ToList();
        var delay = _keepsTiming ? answer.Time - turn.Request.Time : null;
        return new RecordedAnswer(answer.Type, delay > TimeSpan.Zero ? delay.Value : TimeSpan.Zero, Write);

        FixWriter Write()
        {
            var body = new FixWriter();
            foreach (var (tag, value) in fields)
            {
                if (tag == Tags.TransactTime)
                    body.AddTime(tag, FixTime.Now);
                else if (tag == Tags.ValidUntilTime && FixTime.Parse(value) - answer.SentAt is { } validity)
                    body.AddTime(tag, FixTime.Now + (long)validity.TotalMilliseconds);
                else
                    body.Add(tag, Encoding.Latin1.GetBytes(value));
            }

            return body;
        }
    }

    /// <summary>The live session writes these itself, or has no use for them.</summary>
    private static bool IsSessions(int tag) =>
        tag is Tags.BeginString or Tags.BodyLength or Tags.MsgType or Tags.MsgSeqNum
            or Tags.SenderCompID or Tags.TargetCompID or Tags.SendingTime or Tags.PossDupFlag or Tags.OrigSendingTime
            or Tags.LastMsgSeqNumProcessed or Tags.CheckSum
            || FixText.IsSecret(tag)
            || FixText.IsSecret(FixFields.DataTagAfter(tag));
}
