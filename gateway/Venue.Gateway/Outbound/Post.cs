using Serilog;

namespace Venue.Gateway;

/// <summary>
/// Numbers every outbound message and journals the reports. It runs on the ring's thread, so a command, its reports
/// and both sequence numbers share one batch, and no crash can separate them.
/// </summary>
internal sealed class Post(JournaledExchange core, ILogger log)
{
    private const long LargestFourTwoEndSeqNo = 999_999;

    private readonly Dictionary<SessionKey, Outbox> _outboxes = [];
    private readonly List<Outbox?> _byTrader = [];
    private readonly List<Outbox> _changed = [];
    private readonly HashSet<Link> _staged = [];
    private long _now;

    public IReadOnlyCollection<Outbox> Outboxes => _outboxes.Values;

    /// <summary>The wall clock, read once for each batch.</summary>
    private long Now => _now != 0 ? _now : _now = Envelope.Now;

    public Outbox? Find(SessionKey key) => _outboxes.GetValueOrDefault(key);

    public Outbox? Of(int trader) => trader < _byTrader.Count ? _byTrader[trader] : null;

    public Outbox Known(int trader) =>
        Of(trader) ?? throw new InvalidDataException("A record names a session that was never opened.");

    public Outbox Open(SessionKey key, int trader)
    {
        core.Batch.Begin(RecordKind.Session).Number(trader).Text(key.CompId).Number((long)key.Version).End();
        return Add(new Outbox(key, trader));
    }

    /// <summary>
    /// Sends a message that must arrive: it is stored, and can be resent, whether or not the client is there.
    /// </summary>
    public void SendReport(Outbox outbox, string type, ReadOnlySpan<byte> body)
    {
        Send(outbox, type, body);
        StoredReports.Write(core.Batch, outbox, type, Now, body);
        outbox.NoteReport(outbox.LastNumber, core.Journal.End);
    }

    /// <summary>Sends a message that matters only now, such as market data. A resend fills the gap instead.</summary>
    public void SendLive(Link link, string type, ReadOnlySpan<byte> body)
    {
        if (link.IsAttached)
            Send(link.Outbox, type, body);
    }

    public void Resend(Link link, long firstSeqNum, long lastSeqNum)
    {
        var outbox = link.Outbox;
        var first = Math.Max(1, firstSeqNum);
        var isOpenEnded = lastSeqNum is 0 or LargestFourTwoEndSeqNo || lastSeqNum >= outbox.NextOutbound;
        var last = isOpenEnded ? outbox.NextOutbound - 1 : lastSeqNum;
        if (first > last)
            return;

        var numbers = new NumberRange(Math.Max(outbox.FirstNumber, first + outbox.Offset), last + outbox.Offset);
        if (numbers.First <= outbox.Index.LastTrimmed)
        {
            log.Warning(
                "{Session} asked for a resend from {First}, but reports up to {Last} have been trimmed and are "
                + "gap-filled; raise journal.resend_mb to keep more",
                outbox.Key.ToString(), first, outbox.Index.LastTrimmed - outbox.Offset);
        }

        link.Outlet.Stage(new Resend(new StoredReports(core.Journal, outbox, numbers), first, outbox.Offset));
        _staged.Add(link);
    }

    /// <summary>Starts a new outbound sequence. Reports that no socket got are issued again after the next Logon.</summary>
    public void Restart(Outbox outbox, long nextOutbound)
    {
        outbox.FirstNumber = outbox.LastNumber + 1;
        outbox.Offset = outbox.FirstNumber - nextOutbound;
        Change(outbox);
    }

    /// <summary>Uses up sequence numbers. A resend fills the gap.</summary>
    public void Skip(Outbox outbox, long count)
    {
        outbox.LastNumber += count;
        outbox.Link?.Outlet.Cut();
        Change(outbox);
    }

    public void SetNextInbound(Outbox outbox, long nextInbound)
    {
        outbox.NextInbound = nextInbound;
        Change(outbox);
    }

    /// <summary>The oldest run of reports from an earlier sequence that no socket got.</summary>
    public StoredReports? Backlog(Outbox outbox)
    {
        // After a reset in mid-connection, what this link was given is on its way, and must not go twice.
        var last = Math.Min(outbox.FirstNumber - 1, outbox.LastBeforeLink);
        return outbox.Unwritten.Ranges is [var oldest, ..] && oldest.First <= last
            ? new StoredReports(core.Journal, outbox, oldest with { Last = Math.Min(oldest.Last, last) })
            : null;
    }

    /// <summary>Sends old reports under new numbers, marked PossResend, in place of the numbers that they had.</summary>
    public void Reissue(Outbox outbox, IEnumerable<StoredReport> reports, NumberRange replaced)
    {
        var marker = new FixWriter().Add(Tags.PossResend, true).Written.ToArray();
        foreach (var (_, type, _, body) in reports)
            SendReport(outbox, type, body.AsSpan().StartsWith(marker) ? body : [.. marker, .. body]);
        MarkWritten(outbox, replaced);
    }

    /// <summary>Journals how far the link's socket has taken its messages.</summary>
    public void NoteWritten(Link link)
    {
        foreach (var range in link.Outlet.TakeWritten())
            MarkWritten(link.Outbox, range);
    }

    public void Close(Link link)
    {
        link.Outlet.StageClose();
        _staged.Add(link);
    }

    public void Seal()
    {
        foreach (var outbox in _changed)
        {
            core.Batch.Begin(RecordKind.SequenceNumbers).Number(outbox.Trader)
                .Number(outbox.NextInbound).Number(outbox.LastNumber).Number(outbox.FirstNumber).Number(outbox.Offset).End();
            outbox.IsChanged = false;
        }

        _changed.Clear();
    }

    public void Release()
    {
        foreach (var link in _staged)
            link.Outlet.Release();
        _staged.Clear();
        _now = 0;
    }

    public void Restore(RecordKind kind, ref RecordReader record, long batchPosition)
    {
        var trader = record.Count();
        if (kind == RecordKind.Session)
        {
            Add(new Outbox(new SessionKey(record.Text(), (FixVersion)record.Number()), trader));
            return;
        }

        var outbox = Known(trader);
        switch (kind)
        {
            case RecordKind.Report:
                outbox.NoteReport(record.Number(), batchPosition);
                break;
            case RecordKind.Written:
                outbox.Unwritten.Remove(new NumberRange(record.Number(), record.Number()));
                break;
            case RecordKind.SequenceNumbers:
                (outbox.NextInbound, outbox.LastNumber) = (record.Number(), record.Number());
                (outbox.FirstNumber, outbox.Offset) = (record.Number(), record.Number());
                break;
            default:
                throw new InvalidDataException($"There is no record of kind {kind}.");
        }
    }

    public Outbox Add(Outbox outbox)
    {
        while (_byTrader.Count <= outbox.Trader)
            _byTrader.Add(null);
        return _byTrader[outbox.Trader] = _outboxes[outbox.Key] = outbox;
    }

    private void Send(Outbox outbox, string type, ReadOnlySpan<byte> body)
    {
        var seqNum = outbox.NextOutbound;
        outbox.LastNumber++;
        Change(outbox);
        if (outbox.Link is { } link && link.Outlet.Stage(outbox.LastNumber, type, seqNum, Now, body))
            _staged.Add(link);
    }

    private void MarkWritten(Outbox outbox, NumberRange range)
    {
        if (outbox.Unwritten.Remove(range))
            core.Batch.Begin(RecordKind.Written).Number(outbox.Trader).Number(range.First).Number(range.Last).End();
    }

    private void Change(Outbox outbox)
    {
        if (!outbox.IsChanged)
            _changed.Add(outbox);
        outbox.IsChanged = true;
    }
}
