using Serilog;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.Gateway.Sessions;

namespace Venue.Gateway.Connections;

/// <summary>
/// Decides who a Logon is from. An unknown sender and a wrong password get the same answer, after the same time.
/// </summary>
internal sealed class Authenticator(GatewaySettings settings, SessionDirectory directory)
{
    private const string Refusal = "Logon refused: check SenderCompID, FIX version and password.";

    /// <summary>Longer than a password hash takes, so that the time to a refusal says nothing of its cause.</summary>
    private static readonly TimeSpan RefusalTime = TimeSpan.FromMilliseconds(500);

    private readonly GuessThrottle _throttle = new(TimeProvider.System);

    /// <summary>The session that the Logon claims to be.</summary>
    public SessionSettings? Find(LogonRequest logon) =>
        directory.Find(new SessionKey(logon.CompId, logon.Version.GetValueOrDefault()), logon.Address);

    public async Task<SessionSettings> AuthenticateAsync(
        LogonRequest logon, string address, ILogger log, CancellationToken cancel)
    {
        var session = Find(logon);
        if (session is { Password: null } && !settings.RequiresPasswords)
            return session;

        var wait = _throttle.TakeTurn(address, logon.CompId, TimeSpan.FromSeconds(settings.Limits.LogonSeconds) / 2)
            ?? throw new RefusedException("Too many failed Logons; wait a few seconds and try again.");
        await Task.Delay(wait, cancel);
        var refusalTime = Task.Delay(RefusalTime, cancel);
        if (session?.Password is { } password && await password.MatchesAsync(logon.Password, cancel))
        {
            _throttle.Forgive(address, logon.CompId);
            return session;
        }

        log.Warning(
            "Authentication failed for {CompId}: {Cause}",
            logon.CompId,
            session is null ? "no such session in that FIX version"
                : session.Password is null ? "it needs a password" : "wrong password");
        await refusalTime;
        throw new RefusedException(Refusal);
    }

    /// <summary>A refusal with the cause that the client is not told, for someone who has a token.</summary>
    public string Explain(LogonRequest logon, string refusal) => refusal != Refusal ? refusal : Find(logon) switch
    {
        null => FixVersions.All.Where(version => directory.Listing(new(logon.CompId, version)) is not null).ToList()
            is [var listed, ..]
            ? $"The FIX version is wrong: the session is {listed.Name()}, and the Logon is {logon.Version?.Name()}."
            : "No session has this SenderCompID(49).",
        { Password: null } => "The session needs a password at this address, and has been given none.",
        _ when logon.Password == "" => "The Logon has no password.",
        _ => "The password is wrong.",
    };
}
