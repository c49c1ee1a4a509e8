using Venue.Engine.Books;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Walks down one side, using up each level's lots without touching the book.</summary>
internal struct LevelCursor
{
    private PriceLadder.Enumerator _levels;

    public LevelCursor(PriceLadder ladder)
    {
        _levels = ladder.GetEnumerator();
        Take(0);
    }

    public Price Price { get; private set; }

    public Int128 Lots { get; private set; }

    /// <summary>There is one only while <see cref="Lots"/> is above zero.</summary>
    public readonly PriceLevel Level => _levels.Current;

    public void Take(Int128 lots)
    {
        Lots -= lots;
        if (Lots == 0 && _levels.MoveNext())
        {
            Price = _levels.Current.Price;
            Lots = _levels.Current.Total;
        }
    }
}
