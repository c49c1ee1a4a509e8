using QuickFix.Fields;
using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Wire;

namespace Venue.Gateway.Dialects;

/// <summary>
/// Puts a dialect's fixed fields on messages as they leave, so that resent ones get them too. Not thread-safe.
/// </summary>
internal sealed class Additions(Dialect dialect, FixVersion version)
{
    /// <summary>Many clients read these from every report.</summary>
    private static readonly AddedField[] NoTrade =
        [new(MsgType.EXECUTION_REPORT, Tags.LastQty, "0"), new(MsgType.EXECUTION_REPORT, Tags.LastPx, "0")];

    private readonly DataDictionary _dictionary = dialect.DictionaryFor(version);
    private readonly FixWriter _body = new();
    private readonly HashSet<int> _present = [];

    /// <summary>Null if the dialect leaves messages as they are.</summary>
    public static Additions? Of(Dialect dialect, FixVersion version, bool isTolerant = false)
    {
        if (isTolerant)
            dialect = dialect with { Added = [.. dialect.Added, .. NoTrade] };
        return dialect.Added.Count > 0 || dialect.Echo.Any(tag => dialect.Dictionary?.Header.IsField(tag) == true)
            ? new(dialect, version)
            : null;
    }

    public Additions Copy() => new(dialect, version);

    /// <summary>
    /// Completes the header, and gives the body. An echoed field moves to the header if the dictionary has it there.
    /// </summary>
    public ReadOnlySpan<byte> Apply(string type, FixWriter header, ReadOnlySpan<byte> body)
    {
        _present.Clear();
        _body.Clear();
        for (var field = new FixFields(header.Written); field.MoveNext();)
            _present.Add(field.Tag);
        for (var field = new FixFields(body, dialect.Dictionary?.DataTags); field.MoveNext();)
        {
            _present.Add(field.Tag);
            (_dictionary.IsHeaderField(field.Tag) ? header : _body).AddFields(field.Raw);
        }

        foreach (var added in dialect.Added)
        {
            if ((added.MessageType == type || added.MessageType == AddedField.EveryMessage) && _present.Add(added.Tag))
                (_dictionary.IsHeaderField(added.Tag) ? header : _body).Add(added.Tag, added.Value);
        }

        return _body.Written;
    }
}
