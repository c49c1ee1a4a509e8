using System.Collections.Concurrent;
using System.Diagnostics;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>
/// Passes the client's messages to the venue one at a time, and knows which of its sessions are logged on.
/// </summary>
internal sealed class SessionRelay(Inbox inbox, PrivateVenue venue, Action<string> notice)
{
    /// <summary>Begins the TestReqID of a TestRequest that only checks that the client has caught up.</summary>
    public const string SyncPrefix = "sync-";

    /// <summary>How long the private venue may take over one message.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly ConcurrentDictionary<SessionRole, RelayedConnection> _lines = [];
    private readonly Dictionary<SessionKey, long> _lastSeqNums = [];
    private int _syncs;

    /// <summary>The trading session, once it has logged on.</summary>
    public SessionKey? Client => _lines.GetValueOrDefault(SessionRole.Trading)?.Key;

    public bool HasWaiting => inbox.Arrivals.TryPeek(out _);

    /// <summary>The session's connection, while it is logged on.</summary>
    public RelayedConnection? this[SessionRole role] =>
        _lines.GetValueOrDefault(role) is { IsLoggedOn: true } line ? line : null;

    public RelayedConnection LoggedOn(SessionRole role) =>
        this[role] ?? throw new RefusedException("the session is not logged on");

    /// <summary>The client's next message or unforeseen hang-up; null if the deadline comes first.</summary>
    public async Task<Arrival?> NextAsync(Deadline deadline)
    {
        while (await deadline.ReadAsync(inbox.Arrivals) is { } arrival)
        {
            var line = arrival.Line;
            var wasLoggedOn = arrival.Line.IsLoggedOn;
            if (arrival.Message is null)
                await CutAsync(line);
            else if (!arrival.Message.IsPossDup)
                _lastSeqNums[line.Key] = arrival.Message.SeqNum;
            if (arrival.Message is null ? wasLoggedOn : !line.IsCut)
                return arrival;
        }

        return null;
    }

    /// <summary>
    /// Gives a message to the venue and waits for its effects. Returns the venue's reason if it refused.
    /// </summary>
    public async Task<string?> PassAsync(Arrival arrival)
    {
        if (arrival is not { Message: { } message, Line: { IsCut: false } line })
            return null;
        if (!line.HasReachedVenue)
            return await LogOnAsync(line, message);

        var before = await venue.NumbersAsync(line.Key);
        await line.PassAsync(message);
        var isReset = message.Type == MsgType.SEQUENCE_RESET && !message.Has(Tags.GapFillFlag, 'Y');
        var isRepeat = message.SeqNum < before.NextInbound && (message.IsPossDup || isReset);
        line.IsLoggedOn &= message.Type != MsgType.LOGOUT;
        if (message.IsGarbled || isRepeat || message.SeqNum > before.NextInbound)
            return null;

        await UntilAsync(async () =>
            line.HasVenueClosed || (await venue.NumbersAsync(line.Key)).NextInbound != before.NextInbound);
        if (!before.HasFault && (await venue.NumbersAsync(line.Key)).NextOutbound > before.NextOutbound)
            await FlushAsync(line);

        // What the client still sends on a line that the venue has ended must not count in the next scenario.
        line.IsLoggedOn &= !(line.HasVenueClosed && line.Refusal?.Type == MsgType.LOGOUT);
        return line.Refusal is { } refusal && message.Type != MsgType.LOGOUT ? Reason(refusal) : null;
    }

    /// <summary>
    /// Has the client answer a TestRequest, and hands on all that it sends until then. A resend fills the gap where the
    /// request was, so one that the client asks for is followed by a new request.
    /// </summary>
    public async Task<bool> SyncAsync(SessionRole role, Deadline deadline, Func<Arrival, Task> take)
    {
        if (this[role] is not { } line)
            return false;

        var id = await SendTestRequestAsync(line, $"{SyncPrefix}{++_syncs}");
        while (line.IsLoggedOn && await NextAsync(deadline) is { } arrival)
        {
            await take(arrival);
            if (arrival.Line != line)
                continue;
            if (arrival.Message?.Type == MsgType.HEARTBEAT && arrival.Message[Tags.TestReqID] == id)
                return true;
            if (arrival.Message?.Type == MsgType.RESEND_REQUEST)
                id = await SendTestRequestAsync(line, $"{SyncPrefix}{++_syncs}");
        }

        return false;
    }

    public async Task<string> SendTestRequestAsync(RelayedConnection line, string id)
    {
        await venue.SendAsync(line.Key, MsgType.TEST_REQUEST, new FixWriter().Add(Tags.TestReqID, id));
        return id;
    }

    public Task SendLogoutAsync(SessionRole role, string reason) =>
        venue.SendAsync(LoggedOn(role).Key, MsgType.LOGOUT, new FixWriter().Add(Tags.Text, reason));

    public async Task DisconnectAsync(SessionRole role)
    {
        var line = LoggedOn(role);
        await FlushAsync(line);
        await CutAsync(line);
    }

    /// <summary>
    /// Writes off a lost message that the client never made good, for which the venue would wait for ever.
    /// </summary>
    public async Task WriteOffAsync(Arrival lost)
    {
        var key = lost.Line.Key;
        var seqNum = lost.Message!.SeqNum;
        if ((await venue.NumbersAsync(key)).NextInbound > seqNum || _lastSeqNums[key] < seqNum)
            return;

        await CutAsync(_lines[lost.Line.Role]);
        await venue.SetNextInboundAsync(key, _lastSeqNums[key] + 1);
    }

    public void CutAll()
    {
        foreach (var line in _lines.Values)
            line.Cut();
    }

    private static string Reason(FixMessage refusal) => (refusal[Tags.Text] ?? FixNames.Standard.Mention(refusal.Type))
        + (refusal.Whole(Tags.RefTagID) is > 0 and < int.MaxValue and var tag
            ? $": {FixNames.Standard.Label((int)tag)}"
            : "");

    private static async Task UntilAsync(Func<Task<bool>> isDone)
    {
        for (var clock = Stopwatch.StartNew(); !await isDone() && clock.Elapsed < Patience;)
            await Task.Delay(1);
    }

    private async Task<string?> LogOnAsync(RelayedConnection line, FixMessage logon)
    {
        var known = _lines.GetValueOrDefault(line.Role);
        var refusal = known is not null && known.Key != line.Key
            ? $"This run certifies {known.Key}."
            : await venue.EnrolAsync(line);
        if (refusal is null)
        {
            if (known is not null)
                await CutAsync(known);
            await line.ConnectAsync(venue.Port);
            await line.PassAsync(logon);
            await UntilAsync(() => Task.FromResult(line.Answer is not null || line.HasVenueClosed));
            if (line.Answer?.Type == MsgType.LOGON)
            {
                line.IsLoggedOn = true;
                _lines[line.Role] = line;
                return null;
            }

            refusal = line.Answer is null
                ? "It is not FIX 4.2 to 5.0 SP2; check BeginString(8) and BodyLength(9), and turn TLS off."
                : Reason(line.Answer);
        }

        line.Cut();
        notice($"A Logon was refused: {refusal}");
        return refusal;
    }

    /// <summary>
    /// Waits until the client has been sent all that the venue has numbered, unless a fault keeps some back.
    /// </summary>
    private async Task FlushAsync(RelayedConnection line)
    {
        var numbers = await venue.NumbersAsync(line.Key);
        await UntilAsync(() =>
            Task.FromResult(numbers.HasFault || line.HasVenueClosed || line.LastFromVenue >= numbers.NextOutbound - 1));
    }

    private async Task CutAsync(RelayedConnection line)
    {
        var holdsSession = !line.IsCut && _lines.GetValueOrDefault(line.Role) == line;
        line.IsLoggedOn = false;
        line.Cut();
        if (holdsSession)
            await UntilAsync(() => venue.IsAwayAsync(line.Key));
    }
}
