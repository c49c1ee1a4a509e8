using System.Runtime.InteropServices;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal readonly record struct AccountKey(Firm Firm, string Account);

/// <summary>One account's holding in one contract. Values are sums of price × lots, with sales negative.</summary>
internal struct Position
{
    public long Quantity;

    /// <summary>The part whose price is known. Only that is margined, so margin nets to zero at every moment.</summary>
    public long PricedQuantity;

    /// <summary>Imported lots that have no price, and take that of the first settlement.</summary>
    public long Unvalued;

    /// <summary>The priced part's value at the last settlement that was paid, plus the trades since.</summary>
    public Int128 Cost;

    /// <summary>The margin of all earlier days.</summary>
    public Int128 Paid;

    public readonly Int128 MarginAt(Price mark) => mark.Times(PricedQuantity) - Cost;
}

/// <summary>Every account's position in one contract.</summary>
internal sealed class Positions(Contract contract)
{
    public Dictionary<AccountKey, Position> ByAccount { get; } = [];

    /// <summary>Members' sub-account breakdowns of their positions, for a liquidity switch.</summary>
    public Dictionary<AccountKey, List<(string SubAccount, long Lots)>> Breakdowns { get; } = [];

    /// <summary>The sum of the long positions.</summary>
    public long OpenInterest { get; set; }

    /// <summary>By firm and account, which keeps events in an order that does not depend on history.</summary>
    public IEnumerable<KeyValuePair<AccountKey, Position>> InOrder => ByAccount
        .OrderBy(entry => entry.Key.Firm.Name, StringComparer.Ordinal).ThenBy(entry => entry.Key.Account, StringComparer.Ordinal);

    /// <summary>Adds lots, negative for a sale. With no price they are held, but not yet margined.</summary>
    public void Add(AccountKey account, long lots, Price? price)
    {
        ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(ByAccount, account, out _);
        OpenInterest += Math.Max(0, position.Quantity + lots) - Math.Max(0, position.Quantity);
        position.Quantity += lots;
        account.Firm.Exposure?.Hold(contract, lots);
        if (price is not { } known)
            return;

        position.PricedQuantity += lots;
        position.Cost += known.Times(lots);
    }

    /// <summary>Adds lots that were not traded here.</summary>
    public void Open(AccountKey account, long lots, Price? price)
    {
        Add(account, lots, price);
        ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
        position.Unvalued += price is null ? lots : 0;
        if (position.Equals(default(Position)))
            ByAccount.Remove(account);
    }

    /// <summary>Pays the day's variation margin, and drops the accounts that have nothing left.</summary>
    public void Settle(Price? mark)
    {
        foreach (var account in ByAccount.Keys.ToList())
        {
            ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
            if (mark is { } price)
            {
                position.Paid += position.MarginAt(price);
                (position.PricedQuantity, position.Unvalued) = (position.PricedQuantity + position.Unvalued, 0);
                position.Cost = price.Times(position.PricedQuantity);
            }

            if (position is { Quantity: 0, PricedQuantity: 0 } && position.Cost == 0)
                ByAccount.Remove(account);
        }
    }

    public void Clear()
    {
        foreach (var (account, position) in ByAccount)
            account.Firm.Exposure?.Hold(contract, -position.Quantity);
        ByAccount.Clear();
        OpenInterest = 0;
    }
}
