using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace Venue.FixSpec.Wire;

/// <summary>Writes "150=" and the like. With a constant tag, the compiler reduces this to one store.</summary>
internal static class TagText
{
    /// <summary>
    /// Gives the length. The room must have at least twelve bytes, and any of them may be overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(int tag, Span<byte> room)
    {
        if ((uint)tag > 999)
            return WriteLong(tag, room);

        var padded = ('0' + (tag / 100)) | (('0' + (tag / 10 % 10)) << 8) | (('0' + (tag % 10)) << 16) | ('=' << 24);
        var zeros = tag > 99 ? 0 : tag > 9 ? 1 : 2;
        BinaryPrimitives.WriteInt32LittleEndian(room, padded >> (8 * zeros));
        return sizeof(int) - zeros;
    }

    private static int WriteLong(int tag, Span<byte> room)
    {
        Utf8Formatter.TryFormat(tag, room, out var digits);
        room[digits] = (byte)'=';
        return digits + 1;
    }
}
