using System.Numerics;

namespace Venue.Engine.Values;

/// <summary>A sum of price × lots that cannot overflow, and that allocates nothing until it is vast.</summary>
internal struct ValueSum(BigInteger start)
{
    /// <summary>Leaves room for the largest price times the most lots that one trade can have.</summary>
    private static readonly Int128 Roomy = Int128.MaxValue / 2;

    private BigInteger _settled = start;
    private Int128 _recent;

    public readonly BigInteger Value => _settled + _recent;

    public void Add(Int128 value)
    {
        _recent += value;
        if (Int128.Abs(_recent) > Roomy)
        {
            _settled = Value;
            _recent = 0;
        }
    }
}
