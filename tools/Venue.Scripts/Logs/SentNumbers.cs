using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

internal enum Novelty
{
    /// <summary>The next in its sequence, or the first of a new one.</summary>
    Next,
    AfterGap,

    /// <summary>It was missing, and has come late.</summary>
    FromGap,

    /// <summary>It has been seen: the log has it twice, or it was resent.</summary>
    Repeat,

    /// <summary>Its number has been used, and it is not marked as a resend.</summary>
    TooLow,
}

/// <summary>Follows the sequence numbers of what one side sends.</summary>
internal sealed class SentNumbers
{
    private const int MostGaps = 1000;
    private const int MostRemembered = 4096;

    private readonly HashSet<int> _recent = [];
    private readonly Queue<int> _recentInOrder = [];

    /// <summary>0 before the first message.</summary>
    public long Next { get; private set; }

    /// <summary>The numbers that are missing, lowest first. Those from before the log began count too.</summary>
    public List<(long First, long Last)> Gaps { get; } = [];

    /// <summary>Leaves out what the log has twice, and the resends of what it has already.</summary>
    public static IEnumerable<LoggedMessage> EachOnce(IEnumerable<LoggedMessage> log)
    {
        var directions = new Directions<SentNumbers>(_ => new SentNumbers());
        return log.Where(logged => directions.Of(logged).Take(logged.Message) != Novelty.Repeat);
    }

    public Novelty Take(FixMessage message)
    {
        var number = message.SeqNum;
        var isReset = message.Type == MsgType.SEQUENCE_RESET;

        // The Logout that refuses a Logon stands outside the sequence.
        if ((number == 0 && !isReset) || (number == 1 && Next > 1 && message.Type == MsgType.LOGOUT))
            return Novelty.Next;
        if (IsLoggedTwice(message))
            return Novelty.Repeat;

        var after = isReset ? Math.Max(number + 1, message.Whole(Tags.NewSeqNo)) : number + 1;
        if (isReset && !message.Has(Tags.GapFillFlag, 'Y'))
            return Restart(message.Whole(Tags.NewSeqNo));
        if (Next == 0 || (message.Type == MsgType.LOGON && (number < Next || message.Has(Tags.ResetSeqNumFlag, 'Y'))))
        {
            Restart(after);
            if (number > 1)
                Gaps.Add((1, number - 1));
            return Novelty.Next;
        }

        var wasMissing = Fill(number, after - 1);
        var due = Next;
        Next = Math.Max(Next, after);
        if (number > due)
        {
            if (Gaps.Count == MostGaps)
                Gaps.RemoveAt(0);
            Gaps.Add((due, number - 1));
            return Novelty.AfterGap;
        }

        if (number == due)
            return Novelty.Next;
        if (wasMissing || message.IsPossDup || isReset)
            return wasMissing ? Novelty.FromGap : Novelty.Repeat;

        // The log may lack the Logon that began a new sequence.
        Restart(after);
        return Novelty.TooLow;
    }

    private Novelty Restart(long next)
    {
        Gaps.Clear();
        Next = next;
        return Novelty.Next;
    }

    private bool IsLoggedTwice(FixMessage message)
    {
        var hash = default(HashCode);
        hash.AddBytes(message.Bytes);
        var key = hash.ToHashCode();
        if (message.SeqNum < Next && _recent.Contains(key))
            return true;

        if (_recent.Add(key))
            _recentInOrder.Enqueue(key);
        if (_recent.Count > MostRemembered)
            _recent.Remove(_recentInOrder.Dequeue());
        return false;
    }

    private bool Fill(long first, long last)
    {
        var wasMissing = false;
        for (var index = Gaps.Count - 1; index >= 0 && Gaps[index].Last >= first; index--)
        {
            var gap = Gaps[index];
            if (gap.First > last)
                continue;

            wasMissing = true;
            Gaps.RemoveAt(index);
            if (gap.Last > last)
                Gaps.Insert(index, (last + 1, gap.Last));
            if (gap.First < first)
                Gaps.Insert(index, (gap.First, first - 1));
        }

        return wasMissing;
    }
}
