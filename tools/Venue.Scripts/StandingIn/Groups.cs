using Venue.FixSpec.Names;
using Venue.FixSpec.Wire;
using Venue.Scripts.Logs;

namespace Venue.Scripts.StandingIn;

internal static class Groups
{
    /// <summary>A message's outermost fields by tag. A group's count comes with all its entries.</summary>
    public static OrderedDictionary<int, List<(int Tag, string Value)>> Split(FixMessage message, FixNames names)
    {
        OrderedDictionary<int, List<(int Tag, string Value)>> parts = [];
        List<(int Tag, string Value)> current = [];
        foreach (var (field, place) in message.Fields.Zip(new GroupOutline(message, names).Places))
        {
            // A tag that comes again belongs to a group that no dictionary knows, whose count came before its first.
            if (place.Depth == 0 && parts.IndexOf(field.Tag) is > 0 and var first
                && parts.GetAt(first - 1).Value is [var counter]
                && int.TryParse(counter.Value, out var count)
                && count > 1)
            {
                current = parts.GetAt(first - 1).Value;
                while (parts.Count > first)
                {
                    current.AddRange(parts.GetAt(first).Value);
                    parts.RemoveAt(first);
                }
            }
            else if (place.Depth == 0 && !current.Skip(1).Any(member => member.Tag == field.Tag))
            {
                parts.TryAdd(field.Tag, current = []);
            }

            current.Add(field);
        }

        return parts;
    }
}
