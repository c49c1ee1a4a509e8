namespace Venue.Engine.Values;

/// <summary>
/// A quantity counted in its product's steps. A quantity as clients send it is a decimal, and only the product
/// converts between the two.
/// </summary>
internal readonly record struct Lots(long Count) : IComparable<Lots>
{
    public static implicit operator Lots(long count) => new(count);

    /// <summary>A sum over many orders needs more room than one order's lots.</summary>
    public static implicit operator Int128(Lots lots) => lots.Count;

    public static Lots operator +(Lots left, Lots right) => new(left.Count + right.Count);

    public static Lots operator -(Lots left, Lots right) => new(left.Count - right.Count);

    public static Lots operator -(Lots lots) => new(-lots.Count);

    public static bool operator <(Lots left, Lots right) => left.Count < right.Count;

    public static bool operator >(Lots left, Lots right) => left.Count > right.Count;

    public static bool operator <=(Lots left, Lots right) => left.Count <= right.Count;

    public static bool operator >=(Lots left, Lots right) => left.Count >= right.Count;

    public static Lots Min(Lots left, Lots right) => Math.Min(left.Count, right.Count);

    public static Lots Max(Lots left, Lots right) => Math.Max(left.Count, right.Count);

    public int CompareTo(Lots other) => Count.CompareTo(other.Count);

    public override string ToString() => $"{Count}";
}
