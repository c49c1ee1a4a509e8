using Venue.Certifier.Rules;
using Venue.FixSpec;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;
using Venue.Scripts.Stories;

namespace Venue.Certifier.Logs;

/// <summary>
/// Grades the numbering and the heartbeats of what one side sends. Like the receiver, it holds what comes behind a
/// gap, and passes each message on once and in sequence.
/// </summary>
internal sealed class SideGrader(Direction direction, Findings findings, Action<LoggedMessage, SideGrader> deliver)
{
    private const int MostHeld = 20_000;

    /// <summary>A receiver that has sent so many messages since a gap is not going to ask for it.</summary>
    private const int SentBeforeAsking = 200;
    private const int MostGapsKept = 100;

    private static readonly TimeSpan TimeToAsk = TimeSpan.FromSeconds(5);

    private readonly SentNumbers _numbers = new();
    private readonly SortedDictionary<long, LoggedMessage> _held = [];
    private readonly List<(LoggedMessage At, string Text)> _unasked = [];
    private OpenGap? _gap;
    private LoggedMessage? _latest;
    private long _heartbeatSeconds;

    public SideGrader Other { get; set; } = null!;

    public bool HasLoggedOn { get; private set; }

    public FixVersion? Version { get; private set; }

    /// <summary>Goes up whenever messages are given up for lost.</summary>
    public int Losses { get; private set; }

    public ExecIds ExecIds { get; private set; } = new();

    /// <summary>Set where the log is known to have every message.</summary>
    public bool IsComplete { get; init; }

    /// <summary>A log that lacks the Logon, or messages of both sides, was cut from a larger one.</summary>
    public bool IsExtract => !IsComplete && (!HasLoggedOn || (_unasked.Count > 0 && Other._unasked.Count > 0));

    public void Take(LoggedMessage logged)
    {
        var message = logged.Message;
        var due = _numbers.Next;
        var novelty = _numbers.Take(message);
        if (novelty == Novelty.Repeat)
            return;

        Other.OnAnswer(logged);
        if (message.Type == MsgType.LOGON)
            OnLogon(message, isNewSequence: novelty == Novelty.Next && message.SeqNum != due);
        if (novelty == Novelty.TooLow)
            OnTooLow(logged, due);
        if (novelty == Novelty.Next && message.SeqNum == due)
            CheckSilence(logged);
        if (novelty != Novelty.FromGap)
            _latest = logged;

        if (novelty == Novelty.AfterGap)
            _gap ??= new OpenGap(logged, due);
        if (_gap is null || message.SeqNum < _gap.First)
        {
            // What comes after its gap was given up has lost its place.
            if (novelty != Novelty.FromGap)
                deliver(logged, this);
            return;
        }

        _held[message.SeqNum] = logged;
        if (Roles.IsOrderRequest(message.Type))
            _gap.Requests.Add(message[Tags.ClOrdID] ?? "");
        if (_numbers.Gaps is not [.., var highest] || highest.Last < _gap.First)
            Release();
        else if (_held.Count > MostHeld || !HasLoggedOn)
            GiveUp();
    }

    public void Finish()
    {
        if (_gap is not null)
            GiveUp();
    }

    /// <summary>To be called once both sides have finished, when it is known whether the log is an extract.</summary>
    public void JudgeGaps()
    {
        foreach (var (at, text) in _unasked)
        {
            if (IsExtract)
                findings.Note(
                    at, $"The log is an extract: it lacks messages from {direction.Sender}, which were not graded.");
            else if (!IsComplete)
                findings.Add(BreachKind.GapNotAskedFor, direction.Target, at, text);
        }
    }

    private void OnLogon(FixMessage logon, bool isNewSequence)
    {
        if (isNewSequence)
        {
            Finish();
            ExecIds = new ExecIds();
        }

        HasLoggedOn = true;
        _heartbeatSeconds = logon.Whole(Tags.HeartBtInt);
        Version = FixVersions.FromBeginString(logon[Tags.BeginString], logon[Tags.DefaultApplVerID]);
    }

    private void OnTooLow(LoggedMessage logged, long due)
    {
        Finish();
        Losses++;
        var text =
            $"MsgSeqNum(34) is {logged.Message.SeqNum} where {due} was due, and the message is not marked PossDup.";
        if (HasLoggedOn)
            findings.Add(BreachKind.SequenceTooLow, direction.Sender, logged, text);
        else
            findings.Note(logged, $"The numbers of {direction.Sender} begin again, with no Logon in the log.");
    }

    /// <summary>The standard allows a fifth more than HeartBtInt for the way.</summary>
    private void CheckSilence(LoggedMessage logged)
    {
        if (_heartbeatSeconds > 0 && logged.Type != MsgType.LOGON && _latest is { Type: not MsgType.LOGOUT }
            && (logged.SentAt - _latest.SentAt)?.TotalSeconds is { } silence && silence > (_heartbeatSeconds * 1.2) + 1)
        {
            findings.Add(
                BreachKind.LateHeartbeat, direction.Sender, logged,
                $"Nothing was sent for {silence:0.#} seconds, and HeartBtInt(108) is {_heartbeatSeconds}.");
        }
    }

    /// <summary>The receiver has sent something.</summary>
    private void OnAnswer(LoggedMessage answer)
    {
        if (_gap is not { } gap)
            return;

        gap.IsAsked |= answer.Type == MsgType.RESEND_REQUEST || answer[Tags.NextExpectedMsgSeqNum] is not null;
        gap.Answers += answer.Type is MsgType.LOGON or MsgType.LOGOUT ? 0 : 1;
        var hasGoneOn = gap.Answers > SentBeforeAsking || (gap.Answers > 1 && answer.Time - gap.At.Time > TimeToAsk);
        if ((hasGoneOn && !gap.IsAsked) || (answer[Tags.ClOrdID] is { } id && gap.Requests.Contains(id)))
            GiveUp();
    }

    private void GiveUp()
    {
        var gap = _gap!;
        var text = $"{direction.Sender} went from MsgSeqNum(34) {gap.First - 1} to {gap.At.Message.SeqNum}, and "
            + $"{direction.Target} sent no ResendRequest.";
        if (gap.IsAsked || (gap.Answers == 0 && HasLoggedOn))
            findings.Note(gap.At, $"The log lacks messages from {direction.Sender}, which were not graded.");
        else if (IsComplete)
            findings.Add(BreachKind.GapNotAskedFor, direction.Target, gap.At, text);
        else if (_unasked.Count < MostGapsKept)
            _unasked.Add((gap.At, text));
        Release(isLossy: true);
    }

    private void Release(bool isLossy = false)
    {
        var due = _gap!.First;
        _gap = null;
        var held = _held.ToList();
        _held.Clear();
        foreach (var (number, logged) in held)
        {
            Losses += isLossy && number > due ? 1 : 0;
            due = Math.Max(number + 1, logged.Message.Whole(Tags.NewSeqNo));
            deliver(logged, this);
        }
    }

    private sealed record OpenGap(LoggedMessage At, long First)
    {
        public bool IsAsked { get; set; }

        public int Answers { get; set; }

        /// <summary>The ClOrdIDs of the requests that are held.</summary>
        public HashSet<string> Requests { get; } = [];
    }
}
