using System.Numerics;
using System.Runtime.InteropServices;
using Venue.Engine.Members;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal readonly record struct AccountKey(Firm Firm, string Account);

/// <summary>One account's holding in one contract. Values are sums of price × lots, with sales negative.</summary>
internal struct Position
{
    public Int128 Quantity;

    /// <summary>The part whose price is known. Only that is margined, so margin nets to zero at every moment.</summary>
    public Int128 PricedQuantity;

    /// <summary>Imported lots that have no price, and take that of the first settlement.</summary>
    public Int128 Unvalued;

    /// <summary>The priced part's value at the last settlement that was paid, plus the trades since.</summary>
    public ValueSum Cost;

    /// <summary>The margin of all earlier days.</summary>
    public BigInteger Paid;

    /// <summary>The lots that were margined at the last settlement, whose margin follows a correction of it.</summary>
    public Int128 Carried;

    /// <summary>Imported lots that took the last settlement as their price, which also follows a correction.</summary>
    public Int128 Valued;

    /// <summary>What corrections have added to <see cref="Carried"/> since the last day's end.</summary>
    public Int128 RestatedLots;

    /// <summary>The same for <see cref="Paid"/>.</summary>
    public BigInteger RestatedMargin;

    public readonly BigInteger MarginAt(Price mark) => mark.TimesAll(PricedQuantity) - Cost.Value;
}

/// <summary>Every account's position in one contract.</summary>
internal sealed class Positions(Contract contract)
{
    public Dictionary<AccountKey, Position> ByAccount { get; } = [];

    /// <summary>Members' sub-account breakdowns of their positions, for a liquidity switch.</summary>
    public Dictionary<AccountKey, List<(string SubAccount, long Lots)>> Breakdowns { get; } = [];

    /// <summary>The sum of the long positions.</summary>
    public Int128 OpenInterest { get; set; }

    /// <summary>The daily settlement that margin was last paid at, while that can still be restated.</summary>
    public (LocalDate Date, Price Price)? Settled { get; set; }

    /// <summary>By firm and account, which keeps events in an order that does not depend on history.</summary>
    public IEnumerable<KeyValuePair<AccountKey, Position>> InOrder => ByAccount
        .OrderBy(entry => entry.Key.Firm.Name, StringComparer.Ordinal)
        .ThenBy(entry => entry.Key.Account, StringComparer.Ordinal);

    /// <summary>Adds lots, negative for a sale. With no price they are held, but not yet margined.</summary>
    public void Add(AccountKey account, long lots, Price? price)
    {
        ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(ByAccount, account, out _);
        OpenInterest += Int128.Max(0, position.Quantity + lots) - Int128.Max(0, position.Quantity);
        position.Quantity += lots;
        account.Firm.Exposure?.Hold(contract, lots);
        if (price is not { } known)
            return;

        position.PricedQuantity += lots;
        position.Cost.Add(known.Times(lots));
    }

    /// <summary>Adds lots as if they had been traded before the last settlement, and margined at it.</summary>
    public void AddMargined(AccountKey account, long lots, Price price)
    {
        Add(account, lots, Settled?.Price ?? price);
        if (Settled is not var (_, settlement))
            return;

        ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
        position.Carried += lots;
        position.Paid += (settlement - price).Times(lots);
        position.RestatedLots += lots;
        position.RestatedMargin += (settlement - price).Times(lots);
    }

    /// <summary>
    /// Moves margin between the earlier days and today, if it was last paid at this day's settlement.
    /// </summary>
    public void Restate(LocalDate date, Price settlement)
    {
        if (Settled is null)
            ValueImportedLots(date, settlement);
        if (Settled is not var (settledOn, old) || settledOn != date)
            return;

        Settled = (date, settlement);
        foreach (var account in ByAccount.Keys.ToList())
        {
            ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
            position.Paid += (settlement - old).TimesAll(position.Carried);
            position.RestatedMargin += (settlement - old).TimesAll(position.Carried);
            position.Cost = new ValueSum(
                position.Cost.Value + (settlement - old).TimesAll(position.Carried + position.Valued));
        }
    }

    /// <summary>
    /// Adds lots that were not traded here. With no price of their own they take the prior settlement.
    /// </summary>
    public void Open(AccountKey account, long lots, Price? own, Price? priorSettlement)
    {
        var price = own ?? priorSettlement;
        Add(account, lots, price);
        ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
        position.Unvalued += price is null ? lots : 0;
        position.Valued += own is null && price is not null && price == Settled?.Price ? lots : 0;
        if (position.Equals(default(Position)))
            ByAccount.Remove(account);
    }

    /// <summary>Pays the day's variation margin, and drops the accounts that have nothing left.</summary>
    public void Settle(Price? mark)
    {
        foreach (var account in ByAccount.Keys.ToList())
        {
            ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
            position.RestatedLots = 0;
            position.RestatedMargin = 0;
            if (mark is { } price)
            {
                position.Paid += position.MarginAt(price);
                position.Carried = position.PricedQuantity;
                position.Valued = position.Unvalued;
                position.PricedQuantity = position.PricedQuantity + position.Unvalued;
                position.Unvalued = 0;
                position.Cost = new ValueSum(price.TimesAll(position.PricedQuantity));
            }

            if (position.Quantity == 0 && position.PricedQuantity == 0 && position.Cost.Value.IsZero)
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

    /// <summary>
    /// A settlement that comes a day late may still be the first, which lots with no price are waiting for.
    /// </summary>
    private void ValueImportedLots(LocalDate date, Price settlement)
    {
        foreach (var account in ByAccount.Where(held => held.Value.Unvalued != 0).Select(held => held.Key).ToList())
        {
            ref var position = ref CollectionsMarshal.GetValueRefOrNullRef(ByAccount, account);
            position.PricedQuantity += position.Unvalued;
            position.Cost = new ValueSum(position.Cost.Value + settlement.TimesAll(position.Unvalued));
            position.Valued = position.Unvalued;
            position.Unvalued = 0;
            Settled = (date, settlement);
        }
    }
}
