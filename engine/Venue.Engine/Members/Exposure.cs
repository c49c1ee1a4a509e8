using System.Runtime.InteropServices;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Members;

/// <summary>
/// A firm's position and working lots in each contract. Only a firm with a position limit pays for keeping it.
/// </summary>
internal sealed class Exposure
{
    private readonly Dictionary<Contract, (Int128 Held, Int128 Buying, Int128 Selling)> _byContract = [];

    /// <summary>How Int128 or short the firm would be if all its orders on this side filled.</summary>
    public Int128 WorstCase(Contract contract, Side side)
    {
        var (held, buying, selling) = _byContract.GetValueOrDefault(contract);
        return side == Side.Buy ? held + buying : selling - held;
    }

    public void Hold(Contract contract, Int128 lots) => Add(contract, lots, 0, 0);

    public void Work(Contract contract, Side side, Int128 lots) =>
        Add(contract, 0, side == Side.Buy ? lots : 0, side == Side.Sell ? lots : 0);

    private void Add(Contract contract, Int128 held, Int128 buying, Int128 selling)
    {
        ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(_byContract, contract, out _);
        sums = (sums.Held + held, sums.Buying + buying, sums.Selling + selling);
        if (sums == default)
            _byContract.Remove(contract);
    }
}
