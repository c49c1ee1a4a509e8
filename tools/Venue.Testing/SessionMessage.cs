using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Testing;

/// <summary>A FIX message that passed between the venue and a client.</summary>
public sealed class SessionMessage
{
    internal SessionMessage(string session, ReadOnlySpan<byte> message)
    {
        Session = session;
        Message = new FixMessage(message);
    }

    /// <summary>The client's SenderCompID, whichever way the message went.</summary>
    public string Session { get; }

    internal FixMessage Message { get; }

    /// <summary>The first value with this tag, or null.</summary>
    public string? this[int tag] => Message[tag];

    /// <summary>The first value of the field with this standard name, such as <c>ClOrdID</c>, or null.</summary>
    /// <exception cref="TestVenueException">FIX has no field of this name.</exception>
    public string? this[string name] => this[TestVenueException.From(() => FixNames.Standard.Tag(name))];

    /// <summary>Every value with this tag, in order, as in a repeating group.</summary>
    public IReadOnlyList<string> Values(int tag) => Message.Values(tag);

    /// <summary>The message on one line, with | between its fields and any password masked.</summary>
    public override string ToString() => Message.ToString();
}
