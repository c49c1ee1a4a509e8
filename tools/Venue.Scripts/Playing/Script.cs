using System.Text;
using System.Text.RegularExpressions;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Scripts.Playing;

internal enum StepKind
{
    Connect,
    Disconnect,
    Send,
    Expect,
    ExpectDisconnect,
}

/// <summary>One line of a script. A message has SOH after each field, and one character for each byte.</summary>
internal sealed record Step(int Line, StepKind Kind, int Connection, string Message = "")
{
    /// <summary>In a plain script, the session whose header a connection's messages get.</summary>
    public PlainSession? Session { get; init; }
}

/// <summary>A send-and-expect script, in QuickFIX's .def format or as a <see cref="PlainScript"/>.</summary>
internal sealed partial record Script(string Path, IReadOnlyList<Step> Steps)
{
    private const char Soh = (char)FixWriter.Soh;

    /// <summary>Why the script cannot be played, if it cannot.</summary>
    public string? Fault { get; private init; }

    /// <summary>Keeps what is wrong with a script for the report, so that the rest of its folder still runs.</summary>
    public static Script ReadAmongOthers(string path)
    {
        try
        {
            return Read(path);
        }
        catch (InvalidDataException fault)
        {
            return new Script(path, []) { Fault = fault.Message };
        }
    }

    /// <exception cref="InvalidDataException">The message names the line, and what to change.</exception>
    public static Script Read(string path)
    {
        var steps = new List<Step>();
        var open = new HashSet<int>();
        var lines = ByteLines.Read(path).Select(line => line.Trim(' ', '\t')).ToList();
        if (PlainScript.IsOne(lines))
            return new Script(path, new PlainScript(path).Read(lines));

        foreach (var (index, line) in lines.Index())
        {
            if (line is "" or ['#', ..])
                continue;

            var step = Parse(index + 1, line);
            var problem = step switch
            {
                null when line.StartsWith("iSET_SESSION", StringComparison.Ordinal) =>
                    "iSET_SESSION changes QuickFIX's own test acceptor from inside, which no client can do; remove it",
                null =>
                    "write iCONNECT, iDISCONNECT, eDISCONNECT, I and a message to send, E and a message to expect, or "
                    + "# and a comment",
                { Kind: StepKind.Connect } =>
                    open.Add(step.Connection) ? null : "this connection is open already; disconnect it first",
                _ when !open.Contains(step.Connection) =>
                    "this connection is not open; connect it first, as with iCONNECT",
                { Kind: StepKind.Expect } when !WellFormed().IsMatch(step.Message) =>
                    "write the expected fields like E35=A|34=1|",
                { Kind: StepKind.Send } when Time().Count(step.Message) != step.Message.AsSpan().Count("<TIME") =>
                    "write a time as <TIME>, or with seconds as <TIME+5> or <TIME-5>",
                _ => null,
            };
            steps.Add(
                problem is null ? step! : throw new InvalidDataException($"{path}, line {index + 1}: {problem}."));
            if (step!.Kind is StepKind.Disconnect or StepKind.ExpectDisconnect)
                open.Remove(step.Connection);
        }

        return steps.Count > 0
            ? new Script(path, steps)
            : throw new InvalidDataException($"{path} has no steps; begin it with iCONNECT.");
    }

    /// <summary>
    /// Fills in times, BodyLength and CheckSum. What the script states is sent as it is, right or wrong.
    /// </summary>
    public static byte[] Complete(string message, DateTime now)
    {
        message = Time().Replace(message, time =>
            now.AddSeconds(time.Groups[1].Success ? int.Parse(time.Groups[1].ValueSpan) : 0)
                .ToString("yyyyMMdd-HH:mm:ss.fff"));
        var body = message.IndexOf(Soh) + 1;
        var trailer = message.LastIndexOf($"{Soh}10=", StringComparison.Ordinal) + 1;
        if (message.StartsWith("8=", StringComparison.Ordinal)
            && !message.Contains($"{Soh}9=", StringComparison.Ordinal))
            message = message.Insert(body, $"9={(trailer > 0 ? trailer : message.Length) - body}{Soh}");
        if (trailer == 0)
            message += $"10={FixFramer.CheckSum(Encoding.Latin1.GetBytes(message)):000}{Soh}";
        return Encoding.Latin1.GetBytes(message);
    }

    private static Step? Parse(int number, string line)
    {
        var parts = Parts().Match(line);
        var connection = parts.Groups[2].Success ? int.Parse(parts.Groups[2].ValueSpan) : 1;
        var text = parts.Groups[3].Value;
        return (parts.Groups[1].Value, text) switch
        {
            ("i", "CONNECT") => new Step(number, StepKind.Connect, connection),
            ("i", "DISCONNECT") => new Step(number, StepKind.Disconnect, connection),
            ("e", "DISCONNECT") => new Step(number, StepKind.ExpectDisconnect, connection),
            ("I", _) when text.Contains('=') => new Step(number, StepKind.Send, connection, WithSoh(text)),
            ("E", _) => new Step(number, StepKind.Expect, connection, WithSoh(text)),
            _ => null,
        };
    }

    private static string WithSoh(string text)
    {
        text = text.Contains(Soh) ? text : text.Replace(text.Contains('|') ? "|" : "^A", $"{Soh}");
        return text.EndsWith(Soh) ? text : text + Soh;
    }

    [GeneratedRegex(@"^([iIeE])(?:([0-9]{1,4}),)?[ \t]*(.*)$")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?:[0-9]{1,9}=[^\x01]*\x01)+$")]
    private static partial Regex WellFormed();

    [GeneratedRegex("<TIME([+-][0-9]{1,9})?>")]
    private static partial Regex Time();
}
