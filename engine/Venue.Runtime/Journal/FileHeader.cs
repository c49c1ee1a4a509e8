using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using Venue.Runtime.Storage;

namespace Venue.Runtime.Journal;

/// <summary>
/// How every stored file begins: what it is, its format version, its journal position, and their checksum.
/// </summary>
internal static class FileHeader
{
    public const int Length = 24;
    public const int Version = 3;

    /// <summary>The positions that name a folder's files of one kind, in order.</summary>
    public static IEnumerable<long> Positions(IDisk disk, string extension) => disk.List()
        .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
        .Select(name =>
            long.TryParse(name[..^extension.Length], NumberStyles.None, null, out var position) ? position : -1)
        .Where(position => position >= 0)
        .Order();

    public static byte[] For(ReadOnlySpan<byte> magic, long position, int version = Version)
    {
        var header = new byte[Length];
        magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(8), version);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(12), position);
        BinaryPrimitives.WriteUInt32LittleEndian(header.AsSpan(20), Crc32.HashToUInt32(header.AsSpan(0, 20)));
        return header;
    }

    /// <summary>Gives the file's format version.</summary>
    public static int Check(IDiskFile file, string path, ReadOnlySpan<byte> magic, long position)
    {
        Span<byte> header = stackalloc byte[Length];
        var isWhole = file.Read(header, 0) == Length;
        var version = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        if (isWhole && version is >= 1 and <= Version && header.SequenceEqual(For(magic, position, version)))
            return version;

        var isIntact = BinaryPrimitives.ReadUInt32LittleEndian(header[20..]) == Crc32.HashToUInt32(header[..20]);
        var isNewer = isIntact && version > Version;
        var problem = isNewer
            ? $"has format version {version}, and this venue reads up to {Version}; use a newer release."
            : "is damaged: it has a bad header at offset 0.";
        throw new JournalException($"{path} {problem}") { IsNewerFormat = isNewer };
    }
}
