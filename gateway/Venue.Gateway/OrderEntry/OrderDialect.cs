using System.Collections.Frozen;
using QuickFix.DataDictionary;
using Venue.FixSpec;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Gateway.Dialects;

namespace Venue.Gateway.OrderEntry;

/// <summary>
/// Reads what a session's dialect adds to an order: its groups, its own meanings of tags, and what it wants back.
/// </summary>
internal sealed class OrderDialect(Dialect dialect, FixVersion version)
{
    private readonly DataDictionary _dictionary = dialect.DictionaryFor(version);
    private readonly List<Field> _fields = [];

    /// <summary>The tags that would be refused or obeyed, but that are the client's own in this dialect.</summary>
    private readonly FrozenSet<int> _own =
    [
        .. dialect.Echo.Where(tag =>
            OrderFields.TreatmentOf(tag) == Treatment.Refused || tag is Tags.SecurityType or Tags.CFICode),
        .. dialect.Dictionary?.Fields.Values.Where(HasAnotherMeaning).Select(field => field.Tag) ?? [],
    ];

    public Dictionary<int, int>? DataTags => dialect.Dictionary?.DataTags;

    /// <summary>Null if the dialect leaves orders as they are.</summary>
    public static OrderDialect? Of(Dialect dialect, FixVersion version) =>
        dialect.Dictionary is null && dialect.Echo.Count == 0 ? null : new(dialect, version);

    public bool IsOwn(int tag) => _own.Contains(tag);

    /// <summary>Whether the session's dictionary gives a standard tag a meaning of its own.</summary>
    public bool Redefines(int tag) =>
        dialect.Dictionary?.Fields.GetValueOrDefault(tag) is { } field && HasAnotherMeaning(field);

    /// <summary>Whether the field at this place in the latest message is a member of a group.</summary>
    public bool IsInGroup(int index) => _fields[index].IsInGroup;

    /// <summary>
    /// Finds the message's groups, and keeps the listed fields. Gives the reason if one cannot come back.
    /// </summary>
    public string? Read(string messageType, ReadOnlySpan<byte> frame, EchoCollector echo)
    {
        Split(frame);
        var layout = _dictionary.GetMapForMessage(messageType);
        string? problem = null;
        for (var (first, next) = (0, 0); first < _fields.Count; first = next)
        {
            var field = _fields[first];
            var isListed = dialect.Echo.Contains(field.Tag) || dialect.Echo.Contains(field.DataTag);
            var group = layout?.Groups.GetValueOrDefault(field.Tag);
            next = group is not null ? EndOfGroup(first, group.Holds)
                : field.DataTag != 0 && _fields.ElementAtOrDefault(first + 1).IsData ? first + 2
                : isListed && ListedMembers(first, layout) is { } members ? EndOfGroup(first, members.Contains)
                : first + 1;
            if (!isListed)
                continue;

            if (group is not null && !IsCounted(first, next, group.Delim))
                problem ??=
                    $"Set the counter {field.Tag} to the number of its entries, and begin each with tag {group.Delim}.";
            else if (field.DataTag != 0 && next == first + 1)
                problem ??= $"Set tag {field.Tag} to the length of tag {field.DataTag}, which must follow it.";
            else
                echo.AddListed(field.Tag, frame[field.Start.._fields[next - 1].End]);
        }

        return problem;
    }

    /// <summary>ICE's numbers for self-trade prevention are in the range that every venue uses as it likes.</summary>
    private static bool HasAnotherMeaning(DDField field) =>
        field.Tag is VenueTags.IceSelfMatchPreventionID or VenueTags.IceSelfMatchPreventionInstruction
            ? !Array.Exists(
                ["self", "smp", "stp"], word => field.Name.Contains(word, StringComparison.OrdinalIgnoreCase))
            : OrderFields.TreatmentOf(field.Tag) == Treatment.Refused && !FixNames.Means(field.Tag, field.Name);

    private void Split(ReadOnlySpan<byte> frame)
    {
        _fields.Clear();
        var end = 0;
        for (var field = new FixFields(frame, DataTags); field.MoveNext();)
            _fields.Add(new Field(field.Tag, end, end += field.Raw.Length, field.Number, field.DataTag, field.IsData));
    }

    private int EndOfGroup(int counter, Func<int, bool> isMember)
    {
        var next = counter + 1;
        for (; _fields[counter].Number != 0 && next < _fields.Count && isMember(_fields[next].Tag); next++)
            _fields[next] = _fields[next] with { IsInGroup = true };
        return next;
    }

    /// <summary>
    /// With no dictionary to describe it, a group shows as a count, and then a listed tag that comes so many times.
    /// </summary>
    private HashSet<int>? ListedMembers(int counter, DDMap? layout)
    {
        if (_fields[counter].Number is not > 1)
            return null;

        var run = _fields.Skip(counter + 1).Select(field => field.Tag)
            .TakeWhile(tag => dialect.Echo.Contains(tag) && layout?.IsField(tag) != true).ToList();

        // A tag that first shows after the last entry has begun is taken for a field of its own.
        return run.Count > 0 && run[0] != _fields[counter].Tag && IsCounted(counter, counter + 1 + run.Count, run[0])
            ? [.. run[..run.LastIndexOf(run[0])]]
            : null;
    }

    private bool IsCounted(int counter, int end, int delimiter) =>
        (end == counter + 1 || _fields[counter + 1].Tag == delimiter)
        && _fields[counter].Number == _fields[(counter + 1)..end].Count(field => field.Tag == delimiter);

    private readonly record struct Field(
        int Tag, int Start, int End, long? Number, int DataTag, bool IsData, bool IsInGroup = false);
}
