using QuickFix.DataDictionary;
using Venue.Engine.Products;
using Venue.FixSpec.Names;

namespace Venue.Gateway.Tolerance;

/// <summary>
/// Puts together again the groups that the venue reads, however a client has ordered or counted them.
/// </summary>
internal static class LooseGroups
{
    public static void Tidy(LooseMessage message, DDMap layout)
    {
        foreach (var group in layout.Groups.Values)
        {
            var body = message.Body;
            var counter = body.FindIndex(field => field.Tag == group.NumFld);
            var run = counter < 0 ? [] : body.Skip(counter + 1).TakeWhile(field => group.Holds(field.Tag)).ToList();

            // Away from its counter, a field belongs to the group only if the message has no other use for it.
            var places = Enumerable.Range(0, body.Count).Where(i =>
                (i > counter && i <= counter + run.Count) || (group.Holds(body[i].Tag) && !layout.IsField(body[i].Tag)))
                .ToList();
            var isWhole = places.Count == run.Count && body.Count(field => field.Tag == group.NumFld) <= 1;
            if (isWhole && (counter < 0 || IsSound(body[counter].Value, run, group)))
                continue;

            var entries = Entries(places.ConvertAll(i => body[i]), group);
            for (var i = places.Count - 1; i >= 0; i--)
                body.RemoveAt(places[i]);
            body.RemoveAll(field => field.Tag == group.NumFld);
            if (entries.Count > 0)
                body.AddRange(
                    [new(group.NumFld, $"{entries.Count}"), .. entries.SelectMany(entry => Led(entry, group))]);
            message.Note(
                $"the group {message.Names.Label(group.NumFld)} was miscounted or out of order. "
                + $"Its count comes first, and each entry begins with {message.Names.Label(group.Delim)}.");
        }
    }

    private static bool IsSound(string count, List<LooseField> run, DDGrp group) =>
        count == $"{run.Count(field => field.Tag == group.Delim)}" && (run is [] || run[0].Tag == group.Delim);

    /// <summary>
    /// A tag that an entry has already begins the next. In a sorted message, a tag's nth value is the nth's.
    /// </summary>
    private static List<List<LooseField>> Entries(List<LooseField> members, DDGrp group)
    {
        var isSorted = members.Zip(members.Skip(1)).All(pair => pair.First.Tag <= pair.Second.Tag);
        List<List<LooseField>> entries = [];
        Dictionary<int, int> seen = [];
        foreach (var field in members)
        {
            var index = isSorted ? seen.GetValueOrDefault(field.Tag) : Math.Max(0, entries.Count - 1);
            seen[field.Tag] = index + 1;
            if (!isSorted
                && entries is [.., var last]
                && group.IsField(field.Tag)
                && last.Exists(other => other.Tag == field.Tag))
                index++;
            if (index == entries.Count)
                entries.Add([]);
            entries[index].Add(field);
        }

        return entries;
    }

    /// <summary>The entry with its first field first. An instrument that has only an id needs no symbol.</summary>
    private static IEnumerable<LooseField> Led(List<LooseField> entry, DDGrp group) =>
        group.Delim is Tags.Symbol or Tags.LegSymbol && !entry.Exists(field => field.Tag == group.Delim)
            ? entry.Prepend(new LooseField(group.Delim, Symbols.None))
            : entry.OrderBy(field => field.Tag != group.Delim);
}
