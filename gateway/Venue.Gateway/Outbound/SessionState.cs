using Venue.Gateway.Sessions;

namespace Venue.Gateway.Outbound;

/// <summary>
/// What is known of a session across connections and restarts. Every message to it has a number that only rises;
/// MsgSeqNum is that number less an offset, so a reset hides no report.
/// </summary>
internal sealed class SessionState(SessionKey key, int trader)
{
    public SessionKey Key { get; } = key;

    public int Trader { get; } = trader;

    public long NextInbound { get; set; } = 1;

    public long LastNumber { get; set; }

    /// <summary>The first number of the current sequence. Earlier messages cannot be asked for again.</summary>
    public long FirstNumber { get; set; } = 1;

    public long Offset { get; set; }

    public long NextOutbound => LastNumber + 1 - Offset;

    public ReportIndex Index { get; } = new();

    /// <summary>Covers every report that no socket has been given.</summary>
    public NumberRanges Unwritten { get; } = new();

    public bool IsDisabled { get; set; }

    /// <summary>
    /// Set once the operator has removed it with its password, so that no stranger inherits its firm.
    /// </summary>
    public bool HadPassword { get; set; }

    /// <summary>
    /// Set while it is logged on with cancel on disconnect, which then holds whatever a later start is told.
    /// </summary>
    public bool CancelsOnDisconnect { get; set; }

    /// <summary>When its sequence last started on schedule, in venue time; null while it has no schedule.</summary>
    public Instant? SequenceBegan { get; set; }

    public ClientConnection? Connection { get; set; }

    /// <summary>The last number that was used before the connection was attached.</summary>
    public long LastBeforeLogon { get; set; }

    /// <summary>Whether its numbers have changed since the last batch.</summary>
    public bool IsChanged { get; set; }

    public void NoteReport(long number, long batchPosition)
    {
        Index.Add(number, batchPosition);
        Unwritten.Add(number);
    }
}
