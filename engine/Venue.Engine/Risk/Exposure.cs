using System.Runtime.InteropServices;

namespace Venue.Engine;

/// <summary>A firm's position and working lots in each contract. Only a firm with a position limit pays for keeping it.</summary>
internal sealed class Exposure
{
    private readonly Dictionary<Positions, (long Held, long Buying, long Selling)> _byContract = [];

    /// <summary>Works out which limits apply to the firm, and counts its exposure afresh if one needs it.</summary>
    public static void Refresh(Firm firm, Exchange exchange)
    {
        firm.Limits = firm.OwnLimits.Over(exchange.Members.DefaultLimits);
        if ((firm.Exposure = firm.Limits.MaxPosition is null ? null : new Exposure()) is not { } exposure)
            return;

        var contracts = exchange.Markets.All.SelectMany(market => market.Contracts);
        foreach (var positions in contracts.Select(contract => contract.Positions))
            exposure.Hold(positions, positions.ByAccount.Where(held => held.Key.Firm == firm).Sum(held => held.Value.Quantity));
        foreach (var slot in exchange.Members.Traders.Where(trader => trader.Firm == firm).SelectMany(exchange.Orders.LiveOf))
            exposure.Work(exchange.Orders[slot], exchange.Orders[slot].Leaves);
    }

    /// <summary>How long or short the firm would be if all its orders on this side filled.</summary>
    public long WorstCase(Contract contract, Side side)
    {
        var (held, buying, selling) = _byContract.GetValueOrDefault(contract.Positions);
        return side == Side.Buy ? held + buying : selling - held;
    }

    public void Hold(Positions contract, long lots) => Add(contract, lots, 0, 0);

    public void Work(in Order order, long lots)
    {
        Work(order.Book.Front, order.Book.SideIn(order.Book.Front, order.Side), lots);
        if (order.Book.Back is { } back)
            Work(back, order.Book.SideIn(back, order.Side), lots);
    }

    private void Work(Contract contract, Side side, long lots) =>
        Add(contract.Positions, 0, side == Side.Buy ? lots : 0, side == Side.Sell ? lots : 0);

    private void Add(Positions contract, long held, long buying, long selling)
    {
        ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(_byContract, contract, out _);
        sums = (sums.Held + held, sums.Buying + buying, sums.Selling + selling);
        if (sums == default)
            _byContract.Remove(contract);
    }
}
