using Venue.FixSpec.Wire;

namespace Venue.FixSpec.Sessions;

internal sealed record ClientSettings(string Host, int Port, FixVersion Version, string Sender, string Target)
{
    public string? Password { get; init; }

    public IReadOnlyList<UserField> LogonFields { get; init; } = [];

    /// <summary>For orders, cancels and replaces. Those of the header go on every message after the Logon.</summary>
    public IReadOnlyList<UserField> Fields { get; init; } = [];

    public MessageFile? Log { get; init; }

    public int HeartbeatSeconds { get; init; } = 30;

    public System.Net.Security.SslClientAuthenticationOptions? Tls { get; init; }

    /// <summary>For a session that will get threads of its own; see <see cref="BlockingStream"/>.</summary>
    public bool IsBlocking { get; init; }
}

/// <summary>A client cannot go on. The message gives the cause in one line.</summary>
internal sealed class ClientException(string message) : Exception(message);
