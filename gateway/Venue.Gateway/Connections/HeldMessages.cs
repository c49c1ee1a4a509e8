namespace Venue.Gateway.Connections;

/// <summary>The bytes of the messages that QuickFIX/n holds until a gap closes. Its own queue has no bound.</summary>
internal sealed class HeldMessages(QuickFix.SessionState state)
{
    /// <summary>Caps the memory of held messages when they are few but large.</summary>
    private const int TypicalMessageBytes = 1024;

    private readonly Dictionary<long, byte[]> _bySeqNum = [];
    private long _bytes;

    /// <summary>The held message whose turn came last.</summary>
    public byte[] Released { get; private set; } = [];

    public void Add(long seqNum, ReadOnlySpan<byte> frame)
    {
        _bytes += frame.Length - (_bySeqNum.GetValueOrDefault(seqNum)?.Length ?? 0);
        _bySeqNum[seqNum] = frame.ToArray();
    }

    public bool IsWithin(int mostMessages, int longestMessage) =>
        _bySeqNum.Count <= mostMessages && _bytes <= Math.Max((long)mostMessages * TypicalMessageBytes, longestMessage);

    public void Release(long seqNum)
    {
        if (_bySeqNum.Count == 0 || !_bySeqNum.Remove(seqNum, out var frame))
            return;

        _bytes -= frame.Length;
        Released = frame;
    }

    /// <summary>Drops those that a gap fill has passed over.</summary>
    public void DropBefore(long seqNum)
    {
        foreach (var passed in _bySeqNum.Keys.Where(held => held < seqNum).ToList())
        {
            Release(passed);
            state.Dequeue((ulong)passed);
        }
    }

    /// <summary>After a sequence reset, the old numbers mean nothing.</summary>
    public void Clear()
    {
        _bySeqNum.Clear();
        _bytes = 0;
        state.ClearQueue();
        state.GetResendRange().Reset();
    }
}
