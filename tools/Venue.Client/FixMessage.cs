using Venue.FixSpec.Wire;

namespace Venue.Client;

/// <summary>A received message, as its fields in order.</summary>
internal sealed class FixMessage
{
    private readonly byte[] _bytes;

    public FixMessage(ReadOnlySpan<byte> frame)
    {
        _bytes = frame.ToArray();
        for (var fields = new FixFields(frame); fields.MoveNext();)
            Fields.Add((fields.Tag, fields.Text));
    }

    public List<(int Tag, string Value)> Fields { get; } = [];

    public ReadOnlySpan<byte> Bytes => _bytes;

    public string Type => this[Tags.MsgType] ?? "";

    /// <summary>The first value with this tag.</summary>
    public string? this[int tag] => Fields.Find(field => field.Tag == tag).Value;

    public override string ToString() => FixText.Masked(_bytes);
}
