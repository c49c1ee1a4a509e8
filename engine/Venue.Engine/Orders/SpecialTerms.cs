using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>The terms that a plain limit order does without, as the client sent them. Its order keeps them.</summary>
internal readonly record struct SpecialTerms
{
    public Price? StopPrice { get; init; }

    /// <summary>The most that an iceberg shows at once; 0 shows everything.</summary>
    public decimal MaxFloor { get; init; }

    public decimal MinQuantity { get; init; }

    public bool AllOrNone { get; init; }

    public bool? PostOnly { get; init; }

    public ShortSale ShortSale { get; init; }

    public Instant? EffectiveTime { get; init; }

    /// <summary>On a GTD order, when it ends, even if it named a date.</summary>
    public Instant? ExpireTime { get; init; }

    public LocalDate? ExpireDate { get; init; }

    public string? SelfTradeId { get; init; }

    public SelfTradeRule SelfTradeRule { get; init; }

    /// <summary>The money to spend or raise, given in place of a quantity. No book takes such an order.</summary>
    public decimal CashAmount { get; init; }

    /// <summary>
    /// Its side and quantity are those of a currency pair's second currency. No book takes this either.
    /// </summary>
    public bool IsInSecondCurrency { get; init; }

    /// <summary>Set by the venue on an order that the house holds.</summary>
    public bool IsWithHouse { get; init; }

    /// <summary>What must trade at once if anything does. One lot is no minimum, since every fill has one.</summary>
    public Lots MinimumIn(Product product)
    {
        if (AllOrNone)
            return long.MaxValue;

        var lots = product.LotsOf(MinQuantity).GetValueOrDefault();
        return lots > 1 ? lots : 0;
    }
}
