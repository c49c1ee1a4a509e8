using QuickFix.DataDictionary;
using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;

namespace Venue.Scripts.Logs;

/// <summary>Works out which fields of a message lie in which repeating group.</summary>
internal sealed class GroupOutline
{
    private const int MostDepth = 8;
    private const int LookAhead = 200;

    private readonly List<(int Tag, string Value)> _fields;
    private readonly FixNames _names;
    private int _next;

    public GroupOutline(FixMessage message, FixNames names)
    {
        _fields = message.Fields;
        _names = names;
        var body = names.Dictionary.Messages.GetValueOrDefault(message.Type);
        while (_next < _fields.Count)
            Take(
                names.Dictionary.Header.IsGroup(_fields[_next].Tag) ? names.Dictionary.Header : body, [],
                startsEntry: false);
    }

    /// <summary>One for each field.</summary>
    public List<(int Depth, bool StartsEntry)> Places { get; } = [];

    public List<string> Faults { get; } = [];

    private void Take(DDMap? map, int[] delimiters, bool startsEntry)
    {
        var (tag, value) = _fields[_next++];
        Places.Add((delimiters.Length, startsEntry));
        var group = map?.Groups.GetValueOrDefault(tag);
        if (!int.TryParse(value, out var count))
            return;

        // A group that the dictionary lacks shows itself by its name, and by a first field that comes again.
        if (group is not null || (count > 1 && delimiters.Length < MostDepth && IsCount(tag) && NextComesAgain()))
        {
            var found = TakeEntries(group, map, count, delimiters);
            if (found != count)
                Faults.Add($"{_names.Label(tag)} says {count}, but the group has {found}.");
        }
    }

    private int TakeEntries(DDGrp? group, DDMap? parent, int count, int[] outer)
    {
        if (_next == _fields.Count
            || group?.IsField(_fields[_next].Tag) == false && (count <= 0 || IsOutside(_fields[_next].Tag)))
            return 0;

        var delimiter = _fields[_next].Tag;
        var entries = 0;
        var seen = new HashSet<int>();
        int[] delimiters = [.. outer, delimiter];
        while (_next < _fields.Count && _fields[_next].Tag is var tag && (tag == delimiter || Belongs(tag)))
        {
            entries += tag == delimiter ? 1 : 0;
            seen.Add(tag);
            Take(group, delimiters, startsEntry: tag == delimiter);
        }

        return entries;

        bool IsOutside(int tag) =>
            outer.Contains(tag) || parent?.IsField(tag) == true || _names.Dictionary.IsTrailerField(tag);

        // A tag that the dictionary does not place is inside if the group goes on after it.
        bool Belongs(int tag) => group?.IsField(tag) == true || seen.Contains(tag)
            || (!IsOutside(tag) && (entries < count || _fields.Skip(_next).Take(LookAhead)
                .TakeWhile(later => !IsOutside(later.Tag)).Any(later => group?.IsField(later.Tag) == true)));
    }

    private bool IsCount(int tag) => _names.Field(tag) is ['N', 'o', >= 'A' and <= 'Z', ..];

    private bool NextComesAgain() =>
        _fields.Skip(_next + 1).Take(LookAhead).Any(later => later.Tag == _fields[_next].Tag);
}
