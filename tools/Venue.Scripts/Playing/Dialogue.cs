using System.Text.RegularExpressions;
using Venue.Client;
using Venue.FixSpec;

namespace Venue.Scripts.Playing;

/// <summary>What one playing of a plain script remembers: its sequence numbers, and the values that it has captured.</summary>
internal sealed partial class Dialogue
{
    /// <summary>Differs in each playing, for ClOrdIDs.</summary>
    public const string Run = "run";

    private readonly Dictionary<string, string> _values = new() { [Run] = $"{Guid.NewGuid():N}"[..8] };
    private readonly Dictionary<int, long> _sent = [];

    public static IEnumerable<string> NamesIn(string value) => Name().Matches(value).Select(match => match.Groups[1].Value);

    /// <summary>Only a whole value can be captured.</summary>
    public static string? CaptureIn(string value) =>
        Name().Match(value) is { Success: true } match && match.Length == value.Length ? match.Groups[1].Value : null;

    /// <summary>The message with its header. A stated MsgSeqNum moves the sequence there.</summary>
    public string Headed(Step step, string message)
    {
        if (step.Session is not { } session)
            return message;

        var fields = Filled(message, unknown: "").Split('\u0001', StringSplitOptions.RemoveEmptyEntries);
        var stated = fields.Select(field => field.Split('=', 2)).ToLookup(field => int.Parse(field[0]), field => field[1]);
        var seqNum = _sent[step.Connection] =
            long.TryParse(stated[Tags.MsgSeqNum].FirstOrDefault(), out var given) ? given : _sent.GetValueOrDefault(step.Connection) + 1;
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
            .. fields[1..], .. needsTime && !stated.Contains(Tags.TransactTime) ? [$"{Tags.TransactTime}=<TIME>"] : Array.Empty<string>(),
        ];
        return string.Concat(all.Select(field => field + '\u0001'));
    }

    /// <summary>What must arrive. A name that has no value yet stands for any.</summary>
    public string Expected(Step step) => step.Session is null ? step.Message : Filled(step.Message, unknown: Expectation.Anything);

    public void Capture(Step step, FixMessage received)
    {
        var stated = new Expectation(step.Message, Comparison.Lenient).Wanted.Fields;
        foreach (var values in stated.Where(_ => step.Session is not null).GroupBy(field => field.Tag, field => field.Value))
        {
            foreach (var (wanted, got) in values.Zip(received.Fields.Where(field => field.Tag == values.Key)))
            {
                if (CaptureIn(wanted) is { } name)
                    _values.TryAdd(name, got.Value);
            }
        }
    }

    private string Filled(string text, string unknown) => Name().Replace(text, name => _values.GetValueOrDefault(name.Groups[1].Value, unknown));

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Name();
}
