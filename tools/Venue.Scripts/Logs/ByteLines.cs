using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;

namespace Venue.Scripts.Logs;

/// <summary>
/// Reads lines as they arrive, one character for each byte, because FIX lengths and checksums count bytes. Gzip is
/// unpacked, UTF-16 and UTF-32 become UTF-8, and a byte-order mark is dropped.
/// </summary>
internal sealed class ByteLines(Stream source, string name) : IDisposable
{
    private const int LongestLine = 256 << 20;

    private readonly Stream _stream = Naming(name, () => Unpacked(source));
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _isAfterReturn;

    /// <summary>Valid until the next line is read.</summary>
    public ReadOnlyMemory<byte> Current { get; private set; }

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
        using var lines = new ByteLines(source, name);
        while (lines.MoveNext())
            yield return Encoding.Latin1.GetString(lines.Current.Span);
    }

    public bool MoveNext()
    {
        var searched = 0;
        while (true)
        {
            if (_isAfterReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _isAfterReturn = false;
            }

            var length = _buffer.AsSpan((_start + searched).._end).IndexOfAny((byte)'\r', (byte)'\n');
            if (length >= 0)
            {
                Take(searched + length);
                _isAfterReturn = _buffer[_start++] == '\r';
                return true;
            }

            searched = _end - _start;
            if (Fill())
                continue;

            Take(_buffer.AsSpan(_start.._end).TrimEnd("\0\u001A"u8).Length);
            _start = _end;
            return !Current.IsEmpty;
        }
    }

    public void Dispose() => _stream.Dispose();

    private void Take(int length)
    {
        Current = _buffer.AsMemory(_start, length);
        _start += length;
        while (Current.Span.StartsWith(Encoding.UTF8.Preamble))
            Current = Current[Encoding.UTF8.Preamble.Length..];
    }

    private bool Fill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end >= LongestLine)
            throw new InvalidDataException($"{name} has a line of over {LongestLine >> 20} MB; give a text file.");
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _end);

        var count = Naming(name, () => _stream.Read(_buffer, _end, _buffer.Length - _end));
        _end += count;
        return count > 0;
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
