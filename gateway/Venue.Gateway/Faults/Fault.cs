using Venue.Engine.Values;

namespace Venue.Gateway.Faults;

internal enum FaultKind
{
    /// <summary>Sequence numbers are skipped, so the next message arrives too high.</summary>
    Gap,

    /// <summary>The next messages are numbered and stored, but not sent.</summary>
    Drop,

    /// <summary>The next messages are each sent again at once, marked PossDup.</summary>
    Duplicate,

    /// <summary>The next messages have a wrong CheckSum.</summary>
    Garble,

    /// <summary>Everything waits for a time, and then arrives in order.</summary>
    Delay,

    /// <summary>Nothing is sent for a time, not even heartbeats. Reports stay for a resend.</summary>
    Silence,

    /// <summary>The connection is cut with no Logout.</summary>
    Disconnect,
}

/// <summary>A fault done on purpose to one connection, to see how its client copes. No report is lost by it.</summary>
internal sealed record Fault(FaultKind Kind, int Messages = 1, double Seconds = 5)
{
    private const int MostMessages = 1_000_000;
    private const int MostSeconds = 3600;

    public static Fault LongestSilence { get; } = new(FaultKind.Silence, Seconds: MostSeconds);

    public void Check()
    {
        if (Messages is < 1 or > MostMessages || Seconds is not (> 0 and <= MostSeconds))
            throw new RefusedException($"A fault takes 1 to {MostMessages} messages, or up to {MostSeconds} seconds.");
    }
}

/// <summary>Counts down a fault that acts on the messages to come.</summary>
internal sealed class PendingFault(Fault fault)
{
    private readonly long _ends = Environment.TickCount64 + (long)(fault.Seconds * 1000);
    private int _messagesLeft = fault.Messages;

    public TimeSpan? SilenceLeft =>
        fault.Kind == FaultKind.Silence && _ends - Environment.TickCount64 is > 0 and var millis
            ? TimeSpan.FromMilliseconds(millis)
            : null;

    /// <summary>What to do to the next message, or null once the fault is spent.</summary>
    public FaultKind? Next() =>
        (fault.Kind == FaultKind.Silence ? Environment.TickCount64 < _ends : _messagesLeft-- > 0) ? fault.Kind : null;
}
