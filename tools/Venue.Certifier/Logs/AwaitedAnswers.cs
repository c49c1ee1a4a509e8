using Venue.Certifier.Rules;
using Venue.FixSpec.Names;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Certifier.Logs;

/// <summary>The requests about orders that one session has sent, and that have had no answer.</summary>
internal sealed class AwaitedAnswers(Findings findings)
{
    /// <summary>A log may end while the last answers are on their way.</summary>
    private static readonly TimeSpan InFlight = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Dictionary<string, Awaited> _byId = [];
    private long _requests;
    private long _latestAnswered;
    private long _requestsWhenHeard;
    private DateTime? _heard;
    private DateTime? _reviewed;

    public void OnRequest(LoggedMessage request, int losses)
    {
        if (request[Tags.ClOrdID] is { } id)
            _byId.TryAdd(id, new Awaited(request, ++_requests, losses));
    }

    public void OnVenue(LoggedMessage message, int losses)
    {
        var refused = message[Tags.RefSeqNum] is { } number
            && message.Type is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT
            ? _byId.FirstOrDefault(each => each.Value.Request[Tags.MsgSeqNum] == number).Key
            : null;
        Answer(refused ?? message[Tags.BusinessRejectRefID] ?? message[Tags.ClOrdID]);

        // An order that is cancelled before its acknowledgement, or a status request, may be named only as the former.
        if (message[Tags.OrigClOrdID] is { } former
            && _byId.TryGetValue(former, out var earlier)
            && message.Type == MsgType.EXECUTION_REPORT
            && !Roles.IsChange(earlier.Request.Type))
            Answer(former);

        // Some venues answer a cancel under the order's own ClOrdID.
        if (message.Message.Has(Tags.OrdStatus, QuickFix.Fields.OrdStatus.CANCELED)
            && message[Tags.OrigClOrdID] is null)
            Answer(_byId.FirstOrDefault(each => each.Value.Request[Tags.OrigClOrdID] == message[Tags.ClOrdID]).Key);

        _heard = message.Time ?? _heard;
        _requestsWhenHeard = _requests;
        _reviewed ??= _heard;
        if (message.Type == MsgType.LOGON || _heard - _reviewed > Patience)
        {
            Judge(each => _heard - each.Request.Time > Patience, losses);
            _reviewed = _heard;
        }

        if (message.Type == MsgType.LOGOUT)
            _latestAnswered = _requests + 1;
    }

    public void Finish(int losses) => Judge(_ => true, losses);

    private void Answer(string? id)
    {
        if (id is not null && _byId.Remove(id, out var answered))
            _latestAnswered = Math.Max(_latestAnswered, answered.Number);
    }

    private void Judge(Func<Awaited, bool> isDue, int losses)
    {
        foreach (var (id, awaited) in _byId.Where(each => isDue(each.Value))
            .OrderBy(each => each.Value.Number)
            .ToList())
        {
            _byId.Remove(id);
            var request = awaited.Request;
            var hasGoneOn = awaited.Number < _latestAnswered
                || (awaited.Number <= _requestsWhenHeard && _heard - request.Time > InFlight);
            if (awaited.Losses == losses && hasGoneOn)
                findings.Add(
                    BreachKind.Unanswered, request.Target, request,
                    $"The {FixNames.Standard.Mention(request.Type)} {id} got no answer.");
            else
                findings.Note(
                    request, $"The log ends, or has a gap, where {request.Target} would have answered a request.");
        }
    }

    private sealed record Awaited(LoggedMessage Request, long Number, int Losses);
}
