using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Patterns;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Dialects;

/// <summary>
/// Gives messages a dialect's fields as they leave, so that resent ones get them too. Not thread-safe.
/// </summary>
internal sealed class Additions(Dialect dialect, FixVersion version)
{
    private readonly DataDictionary _dictionary = dialect.DictionaryFor(version);
    private readonly FixWriter _whole = new();
    private readonly FixWriter _body = new();
    private readonly HashSet<int> _present = [];

    /// <summary>Null if the dialect leaves messages as they are.</summary>
    public static Additions? Of(Dialect dialect, FixVersion version) =>
        dialect.Added.Count + dialect.Reports.Count > 0
        || dialect.Echo.Any(tag => dialect.Dictionary?.Header.IsField(tag) == true)
            ? new(dialect, version)
            : null;

    public Additions Copy() => new(dialect, version);

    /// <summary>
    /// Completes the header, and gives the body. An echoed field moves to the header if the dictionary has it there.
    /// </summary>
    public ReadOnlySpan<byte> Apply(string type, FixWriter header, ReadOnlySpan<byte> body)
    {
        _present.Clear();
        for (var field = new FixFields(header.Written); field.MoveNext();)
            _present.Add(field.Tag);
        for (var field = new FixFields(body, dialect.Dictionary?.DataTags); field.MoveNext();)
            _present.Add(field.Tag);

        _whole.Clear().AddFields(body);
        foreach (var added in dialect.Added)
        {
            if ((added.MessageType == type || added.MessageType == AddedField.EveryMessage) && _present.Add(added.Tag))
                _whole.Add(added.Tag, added.Value);
        }

        _body.Clear();
        for (var field = new FixFields(Shaped(type, _whole.Written), dialect.Dictionary?.DataTags); field.MoveNext();)
            (_dictionary.IsHeaderField(field.Tag) ? header : _body).AddFields(field.Raw);
        return _body.Written;
    }

    /// <summary>
    /// A variable stands for a field of the report as the venue wrote it, so a resend comes out the same.
    /// </summary>
    private ReadOnlySpan<byte> Shaped(string type, ReadOnlySpan<byte> body)
    {
        if (dialect.Reports.Count == 0 || type is not (MsgType.EXECUTION_REPORT or MsgType.ORDER_CANCEL_REJECT))
            return body;

        var report = new FixMessage(body, dialect.Dictionary?.DataTags);
        if (!dialect.Reports.TryGetValue(report.Kind(type)!.Value, out var edits))
            return body;

        var filled = edits.Select(edit => edit.Value.Contains('{')
            ? edit with { Value = new ValueTemplate(edit.Value).Fill(ValueOf) ?? "" }
            : edit);
        return FieldEdits.Apply(
            body, [.. filled], _dictionary.GetMapForMessage(type), dialect.Dictionary?.DataTags).Written;

        string? ValueOf(string name) => name switch
        {
            "now" => report[Tags.TransactTime],
            "today" => report[Tags.TransactTime]?.Split('-')[0],
            _ => report[int.Parse(name)],
        };
    }
}
