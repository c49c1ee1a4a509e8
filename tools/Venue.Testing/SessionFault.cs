using Venue.Gateway.Faults;

namespace Venue.Testing;

/// <summary>A fault injected into a client's connection. No report is lost by it: a resend brings each one.</summary>
public sealed class SessionFault
{
    private SessionFault(Fault fault) => Fault = fault;

    internal Fault Fault { get; }

    /// <summary>Skips sequence numbers, so that the next message arrives too high.</summary>
    public static SessionFault Gap(int messages = 1) => new(new Fault(FaultKind.Gap, messages));

    /// <summary>Numbers and stores the next messages, but does not send them.</summary>
    public static SessionFault Drop(int messages = 1) => new(new Fault(FaultKind.Drop, messages));

    /// <summary>Sends each of the next messages again at once, marked PossDup.</summary>
    public static SessionFault Duplicate(int messages = 1) => new(new Fault(FaultKind.Duplicate, messages));

    /// <summary>Gives the next messages a wrong CheckSum.</summary>
    public static SessionFault Garble(int messages = 1) => new(new Fault(FaultKind.Garble, messages));

    /// <summary>Holds everything for a span of real time, and then sends it in order.</summary>
    public static SessionFault Delay(TimeSpan span) => new(new Fault(FaultKind.Delay, Seconds: span.TotalSeconds));

    /// <summary>Sends nothing for a span of real time, not even heartbeats.</summary>
    public static SessionFault Silence(TimeSpan span) => new(new Fault(FaultKind.Silence, Seconds: span.TotalSeconds));

    /// <summary>Cuts the connection with no Logout.</summary>
    public static SessionFault Disconnect() => new(new Fault(FaultKind.Disconnect));
}
