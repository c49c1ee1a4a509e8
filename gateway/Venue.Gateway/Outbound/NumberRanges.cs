namespace Venue.Gateway.Outbound;

/// <summary>Both ends are included.</summary>
internal readonly record struct NumberRange(long First, long Last);

/// <summary>
/// Message numbers as a few ordered ranges. Only reports are added, and a range grows over whatever lies between two
/// of them, so a session that is logged out for a million messages costs one range.
/// </summary>
internal sealed class NumberRanges
{
    public List<NumberRange> Ranges { get; } = [];

    public long HighestRemoved { get; set; }

    /// <summary>Adds a number above all before it.</summary>
    public void Add(long number)
    {
        if (Ranges is [.., var last] && last.Last > HighestRemoved)
            Ranges[^1] = last with { Last = number };
        else
            Ranges.Add(new NumberRange(number, number));
    }

    public bool Overlaps(long first, long last) => Ranges.Exists(range => range.First <= last && range.Last >= first);

    /// <summary>Says whether any of the numbers was there.</summary>
    public bool Remove(NumberRange gone)
    {
        if (gone.First > gone.Last)
            return false;

        var found = false;
        for (var i = Ranges.Count - 1; i >= 0 && Ranges[i].Last >= gone.First; i--)
        {
            var range = Ranges[i];
            if (range.First > gone.Last)
                continue;

            found = true;
            Ranges.RemoveAt(i);
            if (range.Last > gone.Last)
                Ranges.Insert(i, range with { First = gone.Last + 1 });
            if (range.First < gone.First)
                Ranges.Insert(i, range with { Last = gone.First - 1 });
        }

        if (found)
            HighestRemoved = Math.Max(HighestRemoved, gone.Last);
        return found;
    }
}
