using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Shares lots among a level's orders by what they show, rounded down. What is left goes by time.</summary>
internal sealed class ProRata(OrderKeeper orders)
{
    private readonly List<(int Slot, long Lots)> _shares = [];

    /// <summary>Oldest first, and valid until the next call.</summary>
    public List<(int Slot, long Lots)> Share(PriceLevel level, long incoming)
    {
        var lots = (long)Int128.Min(incoming, level.Shown);
        var left = lots;
        _shares.Clear();
        for (var slot = level.First; slot != OrderSlot.None; slot = orders[slot].Behind)
        {
            _shares.Add((slot, (long)((Int128)lots * orders[slot].Shown / level.Shown)));
            left -= _shares[^1].Lots;
        }

        for (var i = 0; left > 0; i++)
        {
            var (slot, share) = _shares[i];
            var more = Math.Min(left, orders[slot].Shown - share);
            (_shares[i], left) = ((slot, share + more), left - more);
        }

        _shares.RemoveAll(static share => share.Lots == 0);
        return _shares;
    }
}
