using Venue.Engine.Scripting;
using Venue.Engine.Values;
using Venue.FixSpec.Names;
using Venue.FixSpec.Patterns;
using Venue.Runtime.Scripting;

namespace Venue.Gateway.Scripting;

/// <summary>
/// Reads a step's message by these names. What it stores has tags and codes, and needs no dictionary.
/// </summary>
internal sealed class StepFields(FixNames names) : IStepFields
{
    public int QuantityKey => Tags.OrderQty;

    public StepMessage Message(string text)
    {
        var (name, fields) = MessageText.Split(text);
        if (name is null && fields is [var first, ..] && names.FindTag(first.Name) == Tags.MsgType)
        {
            name = first.Value;
            fields.RemoveAt(0);
        }

        return name is null
            ? throw new RefusedException("begin with the message's name, as in News Headline=Hello")
            : Read(names.Type(name), fields);
    }

    public StepMessage Changes(string text) => Read(type: null, MessageText.Fields(text));

    public StepMessage Refusal(int? code, string? text, StepMessage? changes)
    {
        StepField[] usual =
        [
            new(Tags.RefSeqNum, $"{{{Tags.MsgSeqNum}}}"),
            new(Tags.RefMsgType, $"{{{Tags.MsgType}}}"),
            new(Tags.BusinessRejectReason, $"{code ?? 0}"),
            new(Tags.Text, text ?? "Rejected by a rule."),
        ];
        var own = changes?.Fields ?? [];
        return new StepMessage(
            MsgType.BUSINESS_MESSAGE_REJECT,
            [.. usual.Where(field => own.All(other => other.Key != field.Key)), .. own], changes?.Ids ?? 0);
    }

    public int Key(string name) => names.Tag(name);

    public bool IsField(string name) => names.FindTag(name) is not null;

    private StepMessage Read(string? type, List<(string Name, string Value)> given)
    {
        var fields = given.ConvertAll(field => Read(field.Name, field.Value));
        var ids = fields.Sum(field => new ValueTemplate(field.Value).Variables.Count(name => name == StepValues.Id));
        return new StepMessage(type, fields, ids);
    }

    private StepField Read(string name, string value)
    {
        var tag = names.Tag(name);
        if (tag is Tags.BeginString or Tags.BodyLength or Tags.CheckSum or Tags.MsgType or Tags.MsgSeqNum
            or Tags.SenderCompID or Tags.TargetCompID or Tags.SendingTime)
            throw new RefusedException($"the session writes {names.Label(tag)} itself; leave it out");

        var template = new ValueTemplate(value);
        return new StepField(tag, template.Variables.Any() ? template.Fill(Variable)! : Coded(name, tag, value));
    }

    /// <summary>Under its tag, a field may have any value, so that a rule can send one that is illegal.</summary>
    private string Coded(string name, int tag, string value)
    {
        var code = names.Code(tag, value);
        var isWord = code.Length > 1 && code.Any(char.IsAsciiLetter);
        var takesNoWord = names.HasOneLetter(tag) || names.KindOf(tag) == ValueKind.Number;
        return isWord && takesNoWord && name != $"{tag}" && names.NearestValue(tag, code) is { } nearest
            ? throw new RefusedException(
                $"{name} has no value {value}; did you mean {nearest}? To send it as it is, write {tag}={value}")
            : code;
    }

    private string Variable(string name)
    {
        if (name.StartsWith("now", StringComparison.Ordinal) && name is [_, _, _, '+' or '-', ..]
            && StepValues.Shift(name) is null)
            throw new RefusedException($"{{{name}}} cannot be read; write a time such as {{now+5s}} or {{now-2m}}");

        var isOwn = StepValues.Words.Contains(name) || StepValues.Shift(name) is not null;
        return ValueTemplate.AsText(isOwn ? name : $"{names.Tag(name, StepValues.Words)}");
    }
}
