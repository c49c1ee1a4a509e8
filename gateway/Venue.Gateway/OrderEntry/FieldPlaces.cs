namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Where one message's honoured fields lie. Each order asks for some thirty, so this is a table and no hash.
/// </summary>
internal sealed class FieldPlaces
{
    /// <summary>For each tag, its index in the list, or 0. Far fewer than 256 tags are honoured.</summary>
    private readonly byte[] _indexes = new byte[OrderFields.TagCount];
    private readonly (int Tag, int Start, int Length)[] _fields = new (int, int, int)[byte.MaxValue];
    private int _count;

    /// <summary>Empty if the message does not have the field.</summary>
    public ReadOnlySpan<byte> ValueIn(byte[] message, int tag) =>
        _indexes[tag] is not 0 and var index ? message.AsSpan(_fields[index].Start, _fields[index].Length) : [];

    public bool HasAny(ReadOnlySpan<int> tags)
    {
        foreach (var tag in tags)
        {
            if (_indexes[tag] != 0)
                return true;
        }

        return false;
    }

    public bool TryAdd(int tag, Range value)
    {
        if (_indexes[tag] != 0)
            return false;

        _indexes[tag] = (byte)++_count;
        _fields[_count] = (tag, value.Start.Value, value.End.Value - value.Start.Value);
        return true;
    }

    /// <summary>Makes it as if the message lacked the field.</summary>
    public void Hide(int tag) => _fields[_indexes[tag]].Length = 0;

    public void Clear()
    {
        for (; _count > 0; _count--)
            _indexes[_fields[_count].Tag] = 0;
    }
}
