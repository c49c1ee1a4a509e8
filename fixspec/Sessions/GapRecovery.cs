using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

internal enum Turn
{
    /// <summary>Garbled, or seen already.</summary>
    Ignore,
    Now,

    /// <summary>Ahead of a gap.</summary>
    Later,
}

/// <summary>What a session keeps in order to close gaps: all that it has sent, and what has come early.</summary>
internal sealed class GapRecovery
{
    private readonly Dictionary<long, (Draft Draft, long Time)> _sent = [];
    private readonly SortedList<long, FixMessage> _early = [];

    public long NextInbound { get; private set; } = 1;

    public Turn TurnOf(FixMessage message)
    {
        if (message.IsGarbled)
            return Turn.Ignore;
        if (message.SeqNum > NextInbound)
            return Turn.Later;

        return message.SeqNum == NextInbound || message.Whole(Tags.NewSeqNo) > NextInbound ? Turn.Now : Turn.Ignore;
    }

    public void OnLogon(bool resets)
    {
        _early.Clear();
        if (!resets)
            return;

        _sent.Clear();
        NextInbound = 1;
    }

    public void OnSent(long seqNum, Draft draft) => _sent[seqNum] = (draft, FixTime.Now);

    /// <summary>Keeps an early message. Gives the ResendRequest to send, if it is the first to show the gap.</summary>
    public Draft? Hold(FixMessage message) => _early.TryAdd(message.SeqNum, message) && _early.Count == 1
        ? new Draft(MsgType.RESEND_REQUEST, (Tags.BeginSeqNo, NextInbound), (Tags.EndSeqNo, 0))
        : null;

    /// <summary>Counts a message whose turn has come. Gives it, and those that were waiting behind it.</summary>
    public List<FixMessage> Accept(FixMessage message)
    {
        if (message.Type != MsgType.SEQUENCE_RESET)
            _early.Remove(message.SeqNum);

        List<FixMessage> due = [Counted(message)];
        while (_early.Count > 0 && _early.Keys[0] <= NextInbound)
        {
            due.Add(Counted(_early.Values[0]));
            _early.RemoveAt(0);
        }

        return due;
    }

    /// <summary>The application messages of a range again, with a gap fill for each run of others.</summary>
    public IEnumerable<(long SeqNum, Draft Draft)> Resends(long first, long last)
    {
        for (var number = first; number <= last;)
        {
            var next = number + 1;
            var (draft, time) = _sent.GetValueOrDefault(number, (new Draft(MsgType.HEARTBEAT), FixTime.Now));
            if (!IsResent(number))
            {
                while (next <= last && !IsResent(next))
                    next++;
                draft = new Draft(MsgType.SEQUENCE_RESET, (Tags.GapFillFlag, 'Y'), (Tags.NewSeqNo, next));
            }

            yield return (number, draft.With((Tags.PossDupFlag, 'Y'), (Tags.OrigSendingTime, FixTime.Text(time))));
            number = next;
        }
    }

    private bool IsResent(long number) =>
        _sent.TryGetValue(number, out var sent) && !FixMessage.IsSessionType(sent.Draft.Type);

    private FixMessage Counted(FixMessage message)
    {
        NextInbound = Math.Max(NextInbound, Math.Max(message.SeqNum + 1, message.Whole(Tags.NewSeqNo)));
        return message;
    }
}
