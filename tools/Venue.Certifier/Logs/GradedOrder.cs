using QuickFix.Fields;
using Venue.Certifier.Rules;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Certifier.Logs;

/// <summary>One order in a log: its chain of ClOrdIDs, its open requests and its progress.</summary>
internal sealed class GradedOrder : OrderStory
{
    /// <summary>The cancels and replaces that are neither accepted nor rejected yet, by ClOrdID.</summary>
    private readonly Dictionary<string, FixMessage> _changes = [];
    private readonly HashSet<string> _superseded = [];
    private readonly OrderProgress _progress;
    private string? _current;
    private int _repeats;
    private int _losses;
    private (Findings Findings, LoggedMessage At) _inHand;

    public GradedOrder() => _progress = new OrderProgress(Breach);

    /// <summary>Whether it waits its turn to be forgotten.</summary>
    public bool IsRetired { get; set; }

    public bool IsOver => _progress.HasEnded || _current is null;

    /// <summary>The losses are the number of times that the session has lost messages so far.</summary>
    public void OnRequest(LoggedMessage logged, int losses, Findings findings)
    {
        var request = logged.Message;
        var id = request[Tags.ClOrdID] ?? "";
        _inHand = (findings, logged);
        if (request.Type == MsgType.ORDER_LIST)
            return;

        if (Roles.IsChange(request.Type))
        {
            _changes[id] = request;
            if (request[Tags.OrigClOrdID] is { } named && _superseded.Contains(named))
                Breach(BreachKind.ClOrdIdChain, $"OrigClOrdID(41) is {named}, which {_current} had replaced.");
        }
        else if (Roles.IsNewOrder(request.Type) && _current is not null)
        {
            _repeats++;
            if (request[Tags.PossResend] != "Y")
                Breach(BreachKind.ClOrdIdChain, $"A new order has the ClOrdID(11) {id} of one that is open.");
        }
        else if (Roles.IsNewOrder(request.Type))
        {
            _current = id;
            _losses = losses;
            _progress.Begin(request);
        }
    }

    public void OnAnswer(LoggedMessage logged, int losses, Findings findings)
    {
        var report = logged.Message;
        var id = report[Tags.ClOrdID];
        var kind = report.Kind();
        _inHand = (findings, logged);
        if (losses != _losses)
        {
            _losses = losses;
            _current = null;
            _progress.LoseTrack();
        }

        if (kind is null or ReportKind.CancelReject)
        {
            OnRefusal(id);
            return;
        }

        // The answer to a repeated ClOrdID says nothing new of the first order.
        if (report[Tags.PossResend] == "Y"
            || (kind is ReportKind.Rejected or ReportKind.Status && _repeats > 0 && _repeats-- > 0))
        {
            HasEnded = _progress.HasEnded;
            if (kind is not (ReportKind.Rejected or ReportKind.Status))
                _progress.LoseTrack();
            return;
        }

        // The ClOrdID was that of an order which has ended, and the reject may give that one's state.
        if (kind == ReportKind.Rejected && report.Whole(Tags.OrdRejReason) == OrdRejReason.DUPLICATE_ORDER)
        {
            _current = null;
            HasEnded = true;
            return;
        }

        if (kind != ReportKind.Status && id is not null)
            CheckChain(report, kind.Value, id);
        _progress.Take(report);
    }

    private void Breach(BreachKind kind, string text) =>
        _inHand.Findings.Add(kind, _inHand.At.Sender, _inHand.At, text);

    private void OnRefusal(string? id)
    {
        if (id is not null)
        {
            _changes.Remove(id);
        }
        else if (Names is [_] && _changes.Count == 0)
        {
            _current = null;
            HasEnded = true;
        }
    }

    private void CheckChain(FixMessage report, ReportKind kind, string id)
    {
        var change = _changes.GetValueOrDefault(id);
        var former = report[Tags.OrigClOrdID];
        if (_current is not null
            && id != _current
            && change is null
            && kind is not (ReportKind.Bust or ReportKind.Correction)
            && !(kind.IsFill() && _progress.HasBust && _progress.HasEnded))
            Breach(BreachKind.ClOrdIdChain, $"ClOrdID(11) is {id}, but the order is known as {_current}.");
        else if (change is not null
            && _current is not null
            && former is not null
            && former != _current
            && former != change[Tags.OrigClOrdID])
            Breach(BreachKind.ClOrdIdChain, $"OrigClOrdID(41) is {former}, but the order was known as {_current}.");
        else if (change?[Tags.OrigClOrdID] is not null
            && former is null
            && kind is ReportKind.Cancelled or ReportKind.Replaced)
            Breach(BreachKind.ClOrdIdChain, $"The answer to {id} has no OrigClOrdID(41).");

        if (kind == ReportKind.Replaced)
            _progress.Adopt(change);
        if (kind is ReportKind.Replaced or ReportKind.Cancelled)
        {
            _changes.Remove(id);
            if (kind == ReportKind.Replaced && _current is not null && _current != id)
                _superseded.Add(_current);
            _current = id;
        }
        else if (change is null)
        {
            _current ??= id;
        }
    }
}
