using System.Buffers.Binary;

namespace Venue.Engine.Orders;

/// <summary>
/// Values of the client's own that an order carries back to it. The core never reads one: it knows only that each has a
/// key, under which a cancel or replace may give it anew.
/// </summary>
internal readonly record struct ClientFields(byte[]? Bytes)
{
    private const int HeaderLength = 2 * sizeof(int);

    public static void Write(System.Buffers.IBufferWriter<byte> output, int key, ReadOnlySpan<byte> value)
    {
        var room = output.GetSpan(HeaderLength + value.Length);
        BinaryPrimitives.WriteInt32LittleEndian(room, key);
        BinaryPrimitives.WriteInt32LittleEndian(room[sizeof(int)..], value.Length);
        value.CopyTo(room[HeaderLength..]);
        output.Advance(HeaderLength + value.Length);
    }

    public bool Has(int key)
    {
        foreach (var field in this)
        {
            if (field.Key == key)
                return true;
        }

        return false;
    }

    /// <summary>The first value under the key.</summary>
    public string? Text(int key)
    {
        foreach (var field in this)
        {
            if (field.Key == key)
                return System.Text.Encoding.Latin1.GetString(field.Value);
        }

        return null;
    }

    /// <summary>These, and those of the earlier ones that have not been given anew.</summary>
    public ClientFields Over(ClientFields earlier)
    {
        if (Bytes is null || earlier.Bytes is null)
            return Bytes is null ? earlier : this;

        var merged = new System.Buffers.ArrayBufferWriter<byte>(Bytes.Length + earlier.Bytes.Length);
        foreach (var field in earlier)
        {
            if (!Has(field.Key))
                Write(merged, field.Key, field.Value);
        }

        return new ClientFields([.. merged.WrittenSpan, .. Bytes]);
    }

    public Enumerator GetEnumerator() => new(Bytes);

    public ref struct Enumerator(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public int Key { get; private set; }

        public ReadOnlySpan<byte> Value { get; private set; }

        public readonly Enumerator Current => this;

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
                return false;

            Key = BinaryPrimitives.ReadInt32LittleEndian(_rest);
            Value = _rest.Slice(HeaderLength, BinaryPrimitives.ReadInt32LittleEndian(_rest[sizeof(int)..]));
            _rest = _rest[(HeaderLength + Value.Length)..];
            return true;
        }
    }
}
