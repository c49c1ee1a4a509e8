using System.Text.RegularExpressions;
using Venue.Engine.Values;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Sessions;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Playing;

internal sealed record PlainSession(FixVersion Version, string Sender, string Target);

/// <summary>Reads the easier form of script, which has names for tags and leaves the header to the player.</summary>
internal sealed partial class PlainScript(string path)
{
    private const string Forms =
        "write logon FIX.4.4 SENDER TARGET, send or expect and a message, logout, disconnect, or # and a comment";

    private readonly Dictionary<string, Step> _open = [];
    private readonly HashSet<string> _captured = [Dialogue.Run];
    private readonly List<Step> _steps = [];
    private Step? _current;

    public static bool IsOne(IEnumerable<string> lines) =>
        lines.FirstOrDefault(line => line is not ("" or ['#', ..])) is { } first && Parts().IsMatch(first);

    public List<Step> Read(IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index().Where(each => each.Item is not ("" or ['#', ..])))
        {
            try
            {
                Add(index + 1,
                    Parts().Match(line) is { Success: true } parts ? parts : throw new RefusedException(Forms));
            }
            catch (RefusedException mistake)
            {
                throw new InvalidDataException(
                    $"{path}, line {index + 1}: "
                        + $"{WireText.Readable(mistake.Message)}{(mistake.Message.EndsWith('?') ? "" : ".")}");
            }
        }

        return _steps;
    }

    private void Add(int line, Match parts)
    {
        var verb = parts.Groups["verb"].Value.ToLowerInvariant();
        var rest = parts.Groups["rest"].Value;
        if (verb == "logon")
        {
            LogOn(line, rest);
            return;
        }

        var on = (parts.Groups["who"].Success ? _open.GetValueOrDefault(parts.Groups["who"].Value) : _current)
            ?? throw new RefusedException(
                "this session is not logged on; put a line like logon FIX.4.4 SENDER TARGET first");
        on = on with { Line = line };
        if (verb is "send" or "expect" && !(verb == "expect" && rest == "disconnect"))
        {
            AddMessage(on with { Kind = verb == "send" ? StepKind.Send : StepKind.Expect }, rest);
            return;
        }

        if (verb == "logout")
        {
            AddMessage(on with { Kind = StepKind.Send }, $"{MsgType.LOGOUT} {rest}");
            AddMessage(on with { Kind = StepKind.Expect }, MsgType.LOGOUT);
        }

        _steps.Add(on with { Kind = verb == "expect" ? StepKind.ExpectDisconnect : StepKind.Disconnect });
        _open.Remove(on.Session!.Sender);
        _current = _open.Values.MaxBy(step => step.Line);
    }

    private void LogOn(int line, string rest)
    {
        if (rest.Split([' ', '\t'], 4, StringSplitOptions.RemoveEmptyEntries)
            is not [var name, var sender, var target, .. var more]
            || FixVersions.Parse(name) is not { } version)
            throw new RefusedException("write it like logon FIX.4.4 SENDER TARGET, with any fields after that");

        _current = new Step(line, StepKind.Connect, _steps.Count + 1)
        {
            Session = new PlainSession(version, sender, target)
        };
        if (!_open.TryAdd(sender, _current))
            throw new RefusedException($"{sender} is logged on already; log it out first");

        _steps.Add(_current);
        var given = MessageText.Resolve(MessageText.Fields(more.FirstOrDefault() ?? ""), FixNames.For(version));
        var usual = new FixMessage(Numbering.Logon(new ClientSettings("", 0, version, sender, target)).Written).Fields;
        var fields = UserField.Overlaid(usual.Select(field => new UserField(field.Tag, field.Value)), given);
        Add(_current with { Kind = StepKind.Send }, MsgType.LOGON, [.. fields.Where(field => field.Value.Length > 0)]);
        Add(_current with { Kind = StepKind.Expect }, MsgType.LOGON, []);
    }

    private void AddMessage(Step step, string text)
    {
        var names = FixNames.For(step.Session!.Version);
        var (name, fields) = MessageText.Split(text);
        var type = names.Type(
            name
                ?? throw new RefusedException("begin with the message's name, such as NewOrderSingle, or its MsgType"));
        Add(step, type, MessageText.Resolve(fields, names));
    }

    private void Add(Step step, string type, List<UserField> fields)
    {
        foreach (var value in fields.Select(field => new ValueTemplate(field.Value)))
        {
            if (step.Kind == StepKind.Expect && value.OnlyVariable is { } captured)
                _captured.Add(captured);
            if (value.Variables.FirstOrDefault(name => Dialogue.IsVariable(name) && !_captured.Contains(name))
                is { } unknown)
                throw new RefusedException(
                    $"{{{unknown}}} has no value yet; capture it in an earlier expect, like OrderID={{{unknown}}}");
        }

        var written = fields.OrderBy(field => !field.IsHeader).Prepend(new UserField(Tags.MsgType, type));
        _steps.Add(step with { Message = string.Concat(written.Select(field => $"{field.Tag}={field.Value}\u0001")) });
    }

    [GeneratedRegex(
        @"^(?:(?<who>\S+):\s+)?(?<verb>logon|logout|send|expect|disconnect)(?:\s+(?<rest>.*))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Parts();
}
