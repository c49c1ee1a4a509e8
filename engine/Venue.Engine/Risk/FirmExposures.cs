using Venue.Engine.Markets;
using Venue.Engine.Members;
using Venue.Engine.Orders;

namespace Venue.Engine.Risk;

/// <summary>Counts firms' exposures afresh, after their limits changed or a snapshot was restored.</summary>
internal sealed class FirmExposures(MemberDirectory members, MarketDirectory markets, OrderStore orders)
{
    /// <summary>Works out which limits apply to the firm, and its exposure if one of them needs it.</summary>
    public void Refresh(Firm firm)
    {
        firm.Limits = firm.OwnLimits.Over(members.DefaultLimits);
        if ((firm.Exposure = firm.Limits.MaxPosition is null ? null : new Exposure()) is not { } exposure)
            return;

        foreach (var future in markets.All.SelectMany(market => market.Futures))
        {
            var held = future.Positions.ByAccount.Where(position => position.Key.Firm == firm);
            exposure.Hold(
                future.Contract, held.Aggregate(Int128.Zero, (sum, position) => sum + position.Value.Quantity));
        }

        foreach (var slot in firm.Traders.SelectMany(orders.LiveOf))
            orders[slot].Expose(orders[slot].Leaves);
    }
}
