using Venue.FixSpec;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Outbound;

/// <summary>
/// One connection's hold on a session, from its Logon until it closes. Its state belongs to the ring's thread.
/// </summary>
internal sealed class ClientConnection(SessionSettings settings, SocketWriter writer, string remoteAddress)
{
    private SessionState? _state;

    public SessionSettings Settings { get; } = settings;

    public SocketWriter Writer { get; } = writer;

    public string RemoteAddress { get; } = remoteAddress;

    /// <summary>As the client's Logon gave it.</summary>
    public SessionAddress Address { get; init; } = SessionAddress.Any;

    public FixVersion Version => Settings.Key.Version;

    public SessionState State
    {
        get => _state ?? throw new InvalidOperationException("The connection has not logged on.");
        set => _state = value;
    }

    /// <summary>The core's number for this session; 0 until the Logon has been applied.</summary>
    public int Trader => _state?.Trader ?? 0;

    public bool HasState => _state is not null;

    /// <summary>Whether the session's messages go to this connection now.</summary>
    public bool IsAttached => _state?.Connection == this;

    /// <summary>Asks the connection to log the client out, with this reason. Safe on any thread.</summary>
    public TaskCompletionSource<string> LogoutRequest { get; } = new(
        TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Makes a requested logout cut the connection, with no Logout sent.</summary>
    public bool SkipsLogout { get; set; }

    /// <summary>Set from when a script has ended the connection until the session has let go of it.</summary>
    public bool IsCut
    {
        get => Volatile.Read(ref field);
        set => Volatile.Write(ref field, value);
    }

    /// <summary>Completes when another connection may take the session.</summary>
    public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
