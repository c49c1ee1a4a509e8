using QuickFix.Fields;
using Venue.Recordings.Records;
using Side = Venue.Engine.Values.Side;

namespace Venue.Recordings.Fix;

/// <summary>The book of a feed that names a level by its place, which shifts as better levels come and go.</summary>
internal sealed class PlacedLevels(Level[] snapshot)
{
    private readonly List<Level>[] _sides =
    [
        [.. snapshot.Where(level => level.Side == Side.Buy).OrderByDescending(level => level.Price)],
        [.. snapshot.Where(level => level.Side == Side.Sell).OrderBy(level => level.Price)],
    ];

    /// <summary>The whole book after a change at this place, counted from 0.</summary>
    public Level[] After(char action, int place, in MarketRecord change)
    {
        var side = change.Side.GetValueOrDefault();
        var levels = _sides[(int)side];
        var price = change.Price;
        if (action != MDUpdateAction.NEW && place < levels.Count)
        {
            price ??= levels[place].Price;
            levels.RemoveAt(place);
        }

        if (action != MDUpdateAction.DELETE && price is { } given)
        {
            // A level that fell off the bottom of a feed is never deleted, and may come back.
            levels.RemoveAll(level => level.Price == given);
            levels.Insert(Math.Min(place, levels.Count), new Level(side, given, change.Size));
        }

        return [.. _sides[0], .. _sides[1]];
    }
}
