using System.Text;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

/// <summary>A quick test of a message's bytes, which spares the reader the work of keeping it.</summary>
internal delegate bool Sieve(ReadOnlySpan<byte> message);

/// <summary>Finds the FIX messages in a log, whatever stands around them and for SOH.</summary>
internal sealed class LogReader(Sieve? sieve = null)
{
    private const string Soh = "\u0001";

    private readonly UntidyLines _untidy = new();
    private readonly List<LoggedMessage> _found = [];
    private byte[] _copy = new byte[1 << 10];
    private int _line;

    /// <summary>The messages so far, with those that the sieve has let fall.</summary>
    public long Count { get; private set; }

    public static IEnumerable<LoggedMessage> Read(IEnumerable<string> lines) =>
        new LogReader().Read(lines.Select(line => (ReadOnlyMemory<byte>)Encoding.Latin1.GetBytes(line)));

    public IEnumerable<LoggedMessage> Read(IEnumerable<ReadOnlyMemory<byte>> lines)
    {
        foreach (var line in lines)
        {
            _found.Clear();
            Read(line.Span);
            for (var index = 0; index < _found.Count; index++)
                yield return _found[index];
        }

        if (_untidy.Open is { } last && Keeps(last.Bytes))
            yield return last;
    }

    private void Read(ReadOnlySpan<byte> line)
    {
        _line++;
        if (_untidy.Open is null && TryReadExact(line))
            return;

        _untidy.Read(Encoding.Latin1.GetString(line), _line, _found);
        _found.RemoveAll(message => !Keeps(message.Bytes));
    }

    private bool Keeps(ReadOnlySpan<byte> message)
    {
        Count++;
        return sieve?.Invoke(message) != false;
    }

    /// <summary>
    /// Nearly every line has no message, or one whose BodyLength is right. This takes those, and fast.
    /// </summary>
    private bool TryReadExact(ReadOnlySpan<byte> line)
    {
        var start = line.IndexOf("8=FIX"u8);
        if (start < 0)
            return line.IndexOf("35="u8) < 0;

        var message = line[start..];
        var afterVersion = message.IndexOf("9="u8);
        if (afterVersion is not (10 or 11))
            return false;

        var delimiter = message[afterVersion - 1];
        if (delimiter != FixWriter.Soh)
            message = WithSoh(message, delimiter);
        if (FixFramer.Next(message, int.MaxValue, out var length) != Framing.Message
            || message[length..].IndexOf("8=FIX"u8) >= 0
            || (delimiter != FixWriter.Soh && !IsEachField(message[..length])))
            return false;

        if (Keeps(message[..length]))
        {
            var prefix = Encoding.Latin1.GetString(line[..start]).Trim();
            var written = delimiter == FixWriter.Soh ? Soh : $"{(char)delimiter}";
            _found.Add(new LoggedMessage(_line, prefix, message[..length].ToArray(), written));
        }

        return true;
    }

    /// <summary>False if a value had the delimiter in it, which a right CheckSum rules out.</summary>
    private static bool IsEachField(ReadOnlySpan<byte> message)
    {
        if (FixFramer.HasRightCheckSum(message))
            return true;

        var field = new FixFields(message);
        while (field.MoveNext())
        {
            if (field.Tag <= 0)
                return false;
        }

        return true;
    }

    private Span<byte> WithSoh(ReadOnlySpan<byte> message, byte delimiter)
    {
        if (_copy.Length <= message.Length)
            _copy = new byte[2 * message.Length];

        message.Replace(_copy.AsSpan(0, message.Length), delimiter, FixWriter.Soh);
        _copy[message.Length] = FixWriter.Soh;
        return _copy.AsSpan(0, message.Length + 1);
    }
}
