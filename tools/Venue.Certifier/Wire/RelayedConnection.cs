using Venue.FixSpec;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;
using Venue.Gateway.Sessions;

namespace Venue.Certifier.Wire;

/// <summary>One connection of the client's, and its continuation to the private venue.</summary>
internal sealed class RelayedConnection(IncomingConnection client, SessionRole role, Transcript transcript)
    : IDisposable
{
    private FixConnection? _venue;
    private Task? _relaying;
    private long _lastFromVenue;
    private bool _hasLoggedOn;
    private volatile FixMessage? _refusal;
    private volatile FixMessage? _answer;

    public SessionRole Role { get; } = role;

    public SessionKey Key { get; } = new(client.Logon.CompId, client.Logon.Version ?? FixVersion.Fix44);

    public TimeSpan HeartbeatInterval { get; } = TimeSpan.FromSeconds(
        Math.Clamp(client.First.Whole(Tags.HeartBtInt), 0, 3600));

    public bool IsLoggedOn
    {
        get;
        set
        {
            field = value;
            _hasLoggedOn |= value;
        }
    }

    public bool IsCut { get; private set; }

    public bool HasReachedVenue => _relaying is not null;

    public bool HasVenueClosed => _relaying?.IsCompleted ?? false;

    /// <summary>Whether it is logged on, or waits for the answer to its Logon.</summary>
    public bool HoldsSession => !IsCut && !HasVenueClosed && (IsLoggedOn || !_hasLoggedOn);

    /// <summary>The venue's first message, which answers the Logon.</summary>
    public FixMessage? Answer => _answer;

    /// <summary>The venue's refusal of the message that was last passed to it.</summary>
    public FixMessage? Refusal => _refusal;

    /// <summary>The highest sequence number that has been passed on to the client.</summary>
    public long LastFromVenue => Volatile.Read(ref _lastFromVenue);

    public async Task ConnectAsync(int port)
    {
        var venue = await FixConnection.OpenAsync(
            new ClientSettings("127.0.0.1", port, Key.Version, Key.CompId, ""), default);
        _venue = venue;
        _relaying = Task.Run(() => RelayAsync(venue));
    }

    public async Task PassAsync(FixMessage message)
    {
        _refusal = null;
        await _venue!.TryWriteAsync(message.Bytes.ToArray());
    }

    /// <summary>Ends both halves. The client can still read what it was sent.</summary>
    public void Cut()
    {
        IsCut = true;
        _venue?.Dispose();
        client.HangUp();
    }

    public void Dispose() => Cut();

    private async Task RelayAsync(FixConnection venue)
    {
        while (await venue.ReadAsync() is { } message)
        {
            transcript.Add(Role, isFromClient: false, message);
            if (message.IsRefusal && !message.IsPossDup && !message.Has(Tags.PossResend, 'Y'))
                _refusal = message;
            await client.SendAsync(message.Bytes.ToArray());
            Volatile.Write(ref _lastFromVenue, Math.Max(_lastFromVenue, message.SeqNum));
            _answer ??= message;
        }

        client.HangUp();
    }
}
