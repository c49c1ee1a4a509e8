using QuickFix.Store;

namespace Venue.Gateway.Connections;

/// <summary>
/// The store that QuickFIX/n sees. Only the inbound number is kept here, ahead of the journal. Outbound messages are
/// numbered, stored and resent by the <see cref="MessageSender"/>, on the ring.
/// </summary>
internal sealed class InboundCounter(long nextInbound, Action onReset) : IMessageStore
{
    public ulong NextTargetMsgSeqNum { get; set; } = (ulong)nextInbound;

    public ulong NextSenderMsgSeqNum { get; set; } = 1;

    public DateTime? CreationTime { get; } = DateTime.UtcNow;

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    public void IncrNextSenderMsgSeqNum() => NextSenderMsgSeqNum++;

    public bool Set(ulong msgSeqNum, string msg) => true;

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages)
    {
    }

    public void Reset()
    {
        NextTargetMsgSeqNum = NextSenderMsgSeqNum = 1;
        onReset();
    }

    public void Refresh()
    {
    }

    public void Dispose()
    {
    }
}
