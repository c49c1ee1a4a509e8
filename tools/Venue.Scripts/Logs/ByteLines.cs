using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;

namespace Venue.Scripts.Logs;

/// <summary>
/// Reads lines as they arrive, one character for each byte, because FIX lengths and checksums count bytes. Gzip is
/// unpacked, UTF-16 and UTF-32 become UTF-8, and a byte-order mark is dropped.
/// </summary>
internal static class ByteLines
{
    private const int LongestLine = 256 << 20;

    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InvalidDataException($"There is no file {path}; check the path.");
        }
        catch (UnauthorizedAccessException) when (Directory.Exists(path))
        {
            throw new InvalidDataException($"{path} is a folder; name a file.");
        }
    }

    public static IEnumerable<string> Read(string path)
    {
        using var file = Open(path);
        foreach (var line in Read(file, path))
            yield return line;
    }

    public static IEnumerable<string> Read(Stream source, string name)
    {
        using var stream = Naming(name, () => Unpacked(source));
        var buffer = new byte[1 << 16];
        var line = new ArrayBufferWriter<byte>();
        var previous = (byte)0;
        while (Naming(name, () => stream.Read(buffer)) is > 0 and var count)
        {
            for (var start = 0; start < count;)
            {
                var length = buffer.AsSpan(start..count).IndexOfAny((byte)'\r', (byte)'\n');
                line.Write(buffer.AsSpan(start, length < 0 ? count - start : length));
                if (line.WrittenCount > LongestLine)
                    throw new InvalidDataException(
                        $"{name} has a line of over {LongestLine >> 20} MB; give a text file.");
                if (length < 0)
                    break;

                var end = buffer[start + length];
                if (line.WrittenCount > 0 || previous != '\r' || end != '\n')
                    yield return Text(line.WrittenSpan);
                line.ResetWrittenCount();
                start = start + length + 1;
                previous = end;
            }
        }

        if (Text(line.WrittenSpan.TrimEnd("\0\u001A"u8)) is { Length: > 0 } last)
            yield return last;
    }

    private static string Text(ReadOnlySpan<byte> line)
    {
        while (line.StartsWith(Encoding.UTF8.Preamble))
            line = line[Encoding.UTF8.Preamble.Length..];
        return Encoding.Latin1.GetString(line);
    }

    private static Stream Unpacked(Stream source)
    {
        var start = Peek(ref source);
        if (start is [0x1F, 0x8B, ..])
        {
            source = new GZipStream(source, CompressionMode.Decompress);
            start = Peek(ref source);
        }

        var wide = start switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0] => Encoding.BigEndianUnicode,
            _ => null,
        };
        return wide is null ? source : Encoding.CreateTranscodingStream(source, wide, Encoding.UTF8);
    }

    /// <summary>
    /// Standard input cannot seek, so the stream is swapped for one that still holds its first bytes.
    /// </summary>
    private static byte[] Peek(ref Stream source)
    {
        var pipe = PipeReader.Create(source, new StreamPipeReaderOptions(bufferSize: 1 << 16));
        var first = pipe.ReadAtLeastAsync(4).AsTask().GetAwaiter().GetResult().Buffer;
        var start = first.Slice(0, Math.Min(4, first.Length)).ToArray();
        pipe.AdvanceTo(first.Start);
        source = pipe.AsStream();
        return start;
    }

    private static T Naming<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            throw new InvalidDataException($"{name} is a damaged gzip file; download or compress it again.");
        }
    }
}
