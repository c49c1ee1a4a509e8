using Venue.Engine.Books;
using Venue.Engine.Orders;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Matching;

/// <summary>Shares lots among a level's orders by what they show, rounded down. What is left goes by time.</summary>
internal sealed class ProRata(OrderStore orders)
{
    private readonly List<(OrderSlot Slot, Lots Lots)> _shares = [];

    public static bool Applies(Book book, Rulebook rules) =>
        book.Product.IsProRata && (book.Benchmark is null || !rules.Edition.OffsetBooksMatchByTime);

    /// <summary>Oldest first, and valid until the next call.</summary>
    public List<(OrderSlot Slot, Lots Lots)> Share(PriceLevel level, Lots incoming)
    {
        Lots lots = (long)Int128.Min(incoming, level.Shown);
        var left = lots;
        _shares.Clear();
        for (var slot = level.First; !slot.IsNone; slot = orders[slot].Behind)
        {
            _shares.Add((slot, (long)((Int128)lots * orders[slot].Shown / level.Shown)));
            left -= _shares[^1].Lots;
        }

        for (var i = 0; left > 0; i++)
        {
            var (slot, share) = _shares[i];
            var more = Lots.Min(left, orders[slot].Shown - share);
            _shares[i] = (slot, share + more);
            left -= more;
        }

        _shares.RemoveAll(static share => share.Lots == 0);
        return _shares;
    }
}
