using Venue.FixSpec;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

/// <summary>
/// What one playing of a plain script remembers: its sequence numbers, and the values that it has captured.
/// </summary>
internal sealed class Dialogue
{
    /// <summary>Differs in each playing, for ClOrdIDs.</summary>
    public const string Run = "run";

    private readonly Dictionary<string, string> _values = new() { [Run] = $"{Guid.NewGuid():N}"[..8] };
    private readonly Dictionary<int, long> _sent = [];

    /// <summary>Other words in braces are text.</summary>
    public static bool IsVariable(string name) => name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    /// <summary>Null if it has a variable that has no value yet.</summary>
    public string? Fill(string value) =>
        new ValueTemplate(value)
            .Fill(name => IsVariable(name) ? _values.GetValueOrDefault(name) : ValueTemplate.AsText(name));

    /// <summary>The message with its header. A stated MsgSeqNum moves the sequence there.</summary>
    public string Headed(Step step, string message)
    {
        if (step.Session is not { } session)
            return message;

        var fields = (Fill(message) ?? message).Split('\u0001', StringSplitOptions.RemoveEmptyEntries);
        var stated = fields.Select(field => field.Split('=', 2))
            .ToLookup(field => int.Parse(field[0]), field => field[1]);
        var seqNum = _sent[step.Connection] =
            long.TryParse(stated[Tags.MsgSeqNum].FirstOrDefault(), out var given)
                ? given
                : _sent.GetValueOrDefault(step.Connection) + 1;
        (int Tag, string Value)[] header =
        [
            (Tags.MsgSeqNum, $"{seqNum}"), (Tags.SenderCompID, session.Sender), (Tags.SendingTime, "<TIME>"),
            (Tags.TargetCompID, session.Target),
        ];
        var needsTime = stated[Tags.MsgType].First()
            is MsgType.ORDER_SINGLE or MsgType.ORDER_CANCEL_REQUEST or MsgType.ORDER_CANCEL_REPLACE_REQUEST;
        string[] all =
        [
            $"{Tags.BeginString}={session.Version.BeginString()}", fields[0],
            .. header.Where(field => !stated.Contains(field.Tag)).Select(field => $"{field.Tag}={field.Value}"),
            .. fields[1..],
            .. needsTime && !stated.Contains(Tags.TransactTime)
                ? [$"{Tags.TransactTime}=<TIME>"]
                : Array.Empty<string>(),
        ];
        return string.Concat(all.Select(field => field + '\u0001'));
    }

    /// <summary>Only a whole value can be captured.</summary>
    public void Capture(FixMessage wanted, FixMessage received)
    {
        foreach (var tag in wanted.Fields.Select(field => field.Tag).Distinct())
        {
            foreach (var (stated, got) in wanted.Values(tag).Zip(received.Values(tag)))
            {
                if (new ValueTemplate(stated).OnlyVariable is { } name)
                    _values.TryAdd(name, got);
            }
        }
    }
}
