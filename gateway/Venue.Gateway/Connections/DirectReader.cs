using QuickFix;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Connections;

/// <summary>
/// Picks out the orders, cancels and replaces that QuickFIX/n is sure to accept, so that it need not parse them: those
/// in sequence, with no gap open, and shaped like one that it has accepted on this connection.
/// </summary>
internal sealed class DirectReader(Session session, Dictionary<int, int>? dataTags)
{
    private const int MostShapes = 16;

    private readonly List<MessageShape> _shapes = [];
    private readonly PlainTimes _clock = new();
    private ulong _highestEarly;
    private bool _hasGap;

    /// <summary>The message's type, or null if it must go to QuickFIX/n.</summary>
    public string? TypeOf(ReadOnlySpan<byte> frame, long nextInbound)
    {
        if (_hasGap || !FixFramer.HasRightCheckSum(frame))
            return null;

        foreach (var shape in _shapes)
        {
            if (shape.Matches(frame, nextInbound, _clock))
                return shape.Type;
        }

        return null;
    }

    public void OnSequenceReset()
    {
        _hasGap = false;
        _highestEarly = 0;
    }

    /// <summary>QuickFIX/n has parsed this message, and will hold it if it is early.</summary>
    public void OnParsed(Message message, long nextInbound)
    {
        if (message.Header.IsSetField(Tags.MsgSeqNum)
            && ulong.TryParse(message.Header.GetString(Tags.MsgSeqNum), out var seqNum) && seqNum > (ulong)nextInbound)
        {
            _hasGap = true;
            _highestEarly = Math.Max(_highestEarly, seqNum);
        }
    }

    /// <summary>
    /// QuickFIX/n has accepted this order, cancel or replace, and with it closed any gap before its number.
    /// </summary>
    public void OnAccepted(string type, ReadOnlySpan<byte> frame, long seqNum)
    {
        _hasGap &= (ulong)seqNum < _highestEarly;
        if (_hasGap || MessageShape.Of(type, frame, session.SessionDataDictionary, dataTags) is not { } shape)
            return;

        if (_shapes.Count == MostShapes)
            _shapes.RemoveAt(MostShapes - 1);
        _shapes.Insert(0, shape);
    }
}

/// <summary>How many of a venue's requests were read without QuickFIX/n. Safe on any thread.</summary>
internal sealed class DirectReads
{
    private long _count;

    public long Count => Volatile.Read(ref _count);

    public void Add() => Interlocked.Increment(ref _count);
}
