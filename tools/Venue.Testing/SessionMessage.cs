using Venue.FixSpec.Wire;

namespace Venue.Testing;

/// <summary>A FIX message that passed between the venue and a client.</summary>
public sealed class SessionMessage
{
    private readonly byte[] _bytes;

    internal SessionMessage(string session, ReadOnlySpan<byte> message)
    {
        Session = session;
        _bytes = message.ToArray();
    }

    /// <summary>The client's SenderCompID, whichever way the message went.</summary>
    public string Session { get; }

    /// <summary>The first value with this tag, or null.</summary>
    public string? this[int tag] => Values(tag) is [var first, ..] ? first : null;

    /// <summary>The first value of the field with this standard name, such as <c>ClOrdID</c>, or null.</summary>
    /// <exception cref="TestVenueException">FIX has no field of this name.</exception>
    public string? this[string name] => this[MessagePattern.TagOf(name)];

    /// <summary>Every value with this tag, in order, as in a repeating group.</summary>
    public IReadOnlyList<string> Values(int tag)
    {
        List<string> values = [];
        for (var fields = new FixFields(_bytes); fields.MoveNext();)
        {
            if (fields.Tag == tag)
                values.Add(fields.Text);
        }

        return values;
    }

    /// <summary>The message on one line, with | between its fields and any password masked.</summary>
    public override string ToString() => FixText.Masked(_bytes);
}
