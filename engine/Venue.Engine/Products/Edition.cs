using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>
/// An edition of the market rules. A journal is replayed under the edition that it was written under, so every
/// difference between two has a name here, and nothing else compares their numbers.
/// </summary>
internal readonly record struct Edition
{
    private const int LatestNumber = 2;

    private Edition(int number) => Number = number;

    /// <summary>The rules of a journal that names no edition.</summary>
    public static Edition First => new(1);

    public static Edition Latest => new(LatestNumber);

    public int Number { get; }

    /// <summary>An order and the stops that it sets off may have only so many fills.</summary>
    public bool BoundsFills => Number >= 2;

    public static Edition Of(int number) => number is >= 1 and <= LatestNumber
        ? new Edition(number)
        : throw new RefusedException(
            $"This release knows the market rules up to edition {LatestNumber}, not {number}; use a newer release.");
}
