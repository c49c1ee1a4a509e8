using System.Buffers;
using Venue.Certifier;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Tests.Certifier;

/// <summary>One habit of a client, and words that the certifier's verdict must have.</summary>
internal sealed record Flaw(string Scenario, string Mistake, string Verdict)
{
    public const string EveryScenario = "*";

    /// <summary>What it sends in place of a message. A null hangs up.</summary>
    public Func<Draft, Draft?[]> Sends { get; init; } = draft => [draft];

    /// <summary>The same for the bytes on the wire, resends included.</summary>
    public Func<Draft, Draft> Writes { get; init; } = draft => draft;

    /// <summary>What it takes a message to be. A null hangs up.</summary>
    public Func<FixMessage, FixMessage?[]> Reads { get; init; } = message => [message];

    /// <summary>Messages that it acts on at once, whatever their number or checksum.</summary>
    public Func<FixMessage, bool> Trusts { get; init; } = _ => false;

    public override string ToString() => $"{Scenario}: {Mistake}";
}

/// <summary>
/// The reference client's session with one flaw, which shows from its scenario's announcement to the next.
/// </summary>
internal sealed class FlawedSession(ClientSettings settings, Flaw flaw) : FixSession(settings)
{
    private static readonly Flaw None = new("", "", "");

    // The drop copy hears no announcement.
    private Flaw _flaw = settings.Sender == CertificationSettings.DefaultDropCopyId && flaw.Scenario.Contains("cop")
        ? flaw
        : None;

    public override void Send(Draft draft)
    {
        foreach (var each in _flaw.Sends(draft))
        {
            if (each is null)
                Connection.Dispose();
            else
                base.Send(each);
        }
    }

    protected override void Write(Draft draft, long seqNum) => base.Write(_flaw.Writes(draft), seqNum);

    protected override Turn TurnOf(FixMessage message) =>
        _flaw.Trusts(message) ? Turn.Now : base.TurnOf(message);

    protected override void Deliver(FixMessage message)
    {
        if (message.Type == "B")
            _flaw = flaw.Scenario == message[148] || flaw.Scenario == Flaw.EveryScenario ? flaw : None;
        foreach (var each in _flaw.Reads(message))
        {
            if (each is null)
                Connection.Dispose();
            else
                base.Deliver(each);
        }
    }
}

internal static class Misreadings
{
    /// <summary>The message with one field changed or added.</summary>
    public static FixMessage With(this FixMessage message, int tag, string value)
    {
        var body = new FixWriter();
        foreach (var field in message.Fields[2..^1])
            body.Add(field.Tag, field.Tag == tag ? value : field.Value);
        body.Add(tag, message[tag] is null ? value : null);
        var frame = new ArrayBufferWriter<byte>();
        FixWriter.Frame(frame, message[8], [], body.Written);
        return new FixMessage(frame.WrittenSpan);
    }
}
