using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;

namespace Venue.Scripts.Logs;

/// <summary>A message as it was on the wire, and what the log wrote before it.</summary>
internal sealed record LoggedMessage(int Line, string Prefix, byte[] Bytes, string Delimiter);

/// <summary>Finds the FIX messages in a log, whatever stands around them and for SOH.</summary>
internal static partial class LogReader
{
    private const string Soh = "\u0001";
    private const int MostLinesInMessage = 100;

    private static readonly ConcurrentDictionary<string, Regex> Trailers = new();

    public static IEnumerable<LoggedMessage> Read(IEnumerable<string> lines)
    {
        // A Text may hold line ends, so a message with no CheckSum waits to see whether the next lines finish it.
        var number = 0;
        var open = (LoggedMessage?)null;
        var rest = new List<string>();
        foreach (var line in lines)
        {
            number++;
            if (open is not null)
            {
                var goesOn = rest.Count < MostLinesInMessage && !Start().IsMatch(line);
                rest.Add(line);
                if (goesOn && !Trailer(open.Delimiter).IsMatch(line))
                    continue;

                yield return goesOn ? Joined(open, rest) : open;
                open = null;
                rest.Clear();
            }

            foreach (var (message, isWhole) in InLine(line, number))
            {
                if (open is not null)
                    yield return open;
                open = isWhole ? null : message;
                if (isWhole)
                    yield return message;
            }
        }

        if (open is not null)
            yield return open;
    }

    /// <summary>Puts SOH for a printed delimiter. One that no tag follows is part of a value, and stays.</summary>
    public static string WithSoh(string text, string delimiter) =>
        delimiter == Soh ? text : Regex.Replace(text, $@"{Regex.Escape(delimiter)}(?=-?\d+=|$)", Soh);

    private static LoggedMessage Joined(LoggedMessage open, List<string> rest)
    {
        var tail = WithSoh(string.Join('\n', rest), Trailer(open.Delimiter).Match(rest[^1]).Groups["delimiter"].Value);
        return InLine($"{Encoding.Latin1.GetString(open.Bytes)}\n{tail}", open.Line).First() is (var whole, true)
            ? open with { Bytes = whole.Bytes }
            : open;
    }

    private static IEnumerable<(LoggedMessage Message, bool IsWhole)> InLine(string line, int number)
    {
        for (var from = 0; Start().Match(line, from) is { Success: true } start;)
        {
            var (end, isWhole) = End(line, start);
            var text = WithSoh(line[start.Index..end], start.Groups["delimiter"].Value);
            var bytes = Encoding.Latin1.GetBytes(isWhole && !text.EndsWith(Soh[0]) ? text + Soh : text);
            yield return (
                new LoggedMessage(number, line[from..start.Index].Trim(), bytes, start.Groups["delimiter"].Value),
                isWhole);
            from = end;
        }
    }

    private static (int End, bool IsWhole) End(string line, Match start)
    {
        var ending = Trailer(start.Groups["delimiter"].Value);

        // A true BodyLength is trusted first, since a data field may hold a whole message.
        if (int.TryParse(start.Groups["length"].ValueSpan, out var length)
            && length < line.Length - start.Index - start.Length
            && ending.Match(line, start.Index + start.Length + length - 1) is { Success: true } stated
            && stated.Index == start.Index + start.Length + length - 1)
            return (stated.Index + stated.Length, true);

        var limit = start.NextMatch() is { Success: true } next ? next.Index : line.Length;
        return ending.Match(line, start.Index, limit - start.Index) is { Success: true } trailer
            ? (trailer.Index + trailer.Length, true)
            : (limit, false);
    }

    /// <summary>The last is the Unicode picture of SOH, as its UTF-8 bytes.</summary>
    private const string Delimiters = @"\x01|\||\^A|<SOH>|\\x01|\\001|\\u0001|\xE2\x90\x81";

    /// <summary>
    /// The delimiter is whatever follows both the BeginString and the next field, or else a well-known one.
    /// </summary>
    [GeneratedRegex($$"""
        8=FIXT?\.\d\.\d(?:SP\d)?
        (?:(?<delimiter>[^=\d][^=]{0,15}?)(?=(?:9=(?:\d+|\*+)|35=\w\w?)\k<delimiter>)|(?<delimiter>{{Delimiters}}))
        (?:9=(?<length>\d+)\k<delimiter>)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Start();

    private static Regex Trailer(string delimiter) => Trailers.GetOrAdd(delimiter, own =>
        new Regex(
            $@"(?<delimiter>{Regex.Escape(own)}|{Delimiters})"
            + $@"10=(?:\d{{3}}(?=8=FIX|\k<delimiter>)|[0-9A-Za-z*]*)\k<delimiter>?"));
}
