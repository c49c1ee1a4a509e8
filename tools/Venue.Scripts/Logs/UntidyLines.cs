using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

/// <summary>
/// Finds the messages in lines that have been pasted, wrapped, edited or cut, whatever stands for SOH.
/// </summary>
internal sealed partial class UntidyLines
{
    private const string Soh = "\u0001";
    private const int MostLinesInMessage = 100;

    private static readonly ConcurrentDictionary<string, Regex> Trailers = new();

    private readonly List<string> _lines = [];

    /// <summary>A message with no CheckSum so far. It waits to see whether the next lines finish it.</summary>
    public LoggedMessage? Open { get; private set; }

    public void Read(string raw, int number, List<LoggedMessage> found)
    {
        var line = WithoutSpaces(raw);
        var begins = Start().IsMatch(line);
        if (Open is not null && !begins && _lines.Count <= MostLinesInMessage
            && (Headless(line, number) is null || !_lines.Exists(earlier => earlier.Contains("35="))))
        {
            _lines.Add(raw);
            if (Joined(Open, _lines) is { } whole)
            {
                found.Add(whole);
                Open = null;
            }

            return;
        }

        Close(found);
        if (!begins && Headless(line, number) is { } headless)
            found.Add(headless);

        foreach (var (message, isWhole) in InLine(line, number))
        {
            Close(found);
            if (isWhole)
            {
                found.Add(message);
                continue;
            }

            Open = message;
            _lines.Clear();
            _lines.Add(line[Start().Matches(line)[^1].Index..]);
        }
    }

    public void Close(List<LoggedMessage> found)
    {
        if (Open is not null)
            found.Add(Open);
        Open = null;
    }

    /// <summary>Puts SOH for a printed delimiter. One that no tag follows is part of a value, and stays.</summary>
    public static string WithSoh(string text, string delimiter) =>
        delimiter == Soh ? text : Regex.Replace(text, $@"{Regex.Escape(delimiter)}(?=-?\d+=|$)", Soh);

    /// <summary>Null while the lines make no whole message. A line end stays only where BodyLength counts it.</summary>
    private static LoggedMessage? Joined(LoggedMessage open, List<string> lines)
    {
        var kept = InLine(WithoutSpaces(string.Join('\n', lines)), open.Line).First();
        if (kept.IsWhole && FixFramer.Next(kept.Message.Bytes, int.MaxValue, out _) == Framing.Message)
            return open with { Bytes = kept.Message.Bytes };

        var (unwrapped, isWhole) =
            InLine(WithoutSpaces(string.Concat(lines.Select(line => line.TrimStart(' ', '\t', '>')))), open.Line)
                .First();
        return isWhole && char.IsAsciiDigit((char)unwrapped.Bytes[^4]) ? open with { Bytes = unwrapped.Bytes } : null;
    }

    private static string WithoutSpaces(string line) => SpacedBar().Replace(line, "${bar}");

    /// <summary>A message that the log has written without BeginString, and often without CheckSum.</summary>
    private static LoggedMessage? Headless(string line, int number)
    {
        if (HeadlessStart().Match(line) is not { Success: true } start)
            return null;

        var delimiter = start.Groups["delimiter"].Value;
        var end = Trailer(delimiter).Match(line, start.Index) is { Success: true } trailer
            ? trailer.Index + trailer.Length
            : line.TrimEnd().Length;
        var text = WithSoh(line[start.Index..end], delimiter).TrimEnd(Soh[0]) + Soh;
        return new LoggedMessage(number, line[..start.Index].Trim(), Encoding.Latin1.GetBytes(text), delimiter);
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

    [GeneratedRegex($@"(?<![\w=.])(?:9=\d+(?:{Delimiters}|;|\^))?35=\w{{1,8}}(?<delimiter>{Delimiters}|;|\^)(?=\d+=)")]
    private static partial Regex HeadlessStart();

    [GeneratedRegex(@" *(?<bar>\|) +(?=\d+=|$)| +(?<bar>\|)(?=\d+=|$)|(?<bar>\x01) +(?=\d+=)")]
    private static partial Regex SpacedBar();

    private static Regex Trailer(string delimiter) => Trailers.GetOrAdd(delimiter, own =>
        new Regex(
            $@"(?<delimiter>{Regex.Escape(own)}|{Delimiters})"
            + $@"10=(?:\d{{3}}(?=8=FIX|\k<delimiter>)|[0-9A-Za-z*]*)\k<delimiter>?"));
}
