using System.Numerics;
using Venue.Engine.Calendars;
using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>Which month the buyer of a calendar spread buys.</summary>
internal enum SpreadConvention
{
    None,
    BuyFront,
    BuyBack,
}

/// <summary>The terms that a family of futures shares.</summary>
internal sealed record Product
{
    /// <summary>In one order or trade. Times the largest price, it fits in 128 bits many times over.</summary>
    public const long MostLots = 1_000_000_000_000_000_000;

    public required string Symbol { get; init; }

    public required string Name { get; init; }

    /// <summary>Other symbols that clients may use for it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Every symbol that leads to it.</summary>
    public IEnumerable<string> Spellings => Aliases.Count == 0 && (IsOnDemand || System.Text.Ascii.IsValid(Symbol))
        ? [Symbol]
        : Aliases.Prepend(Symbol).SelectMany(name => (string[])[name, Symbols.InUtf8(name)]).Distinct();

    public IReadOnlyList<SecurityId> SecurityIds { get; init; } = [];

    /// <summary>What it was made from, if it is not in the catalogue.</summary>
    public Instrument? Instrument { get; init; }

    public bool IsOnDemand => Instrument is { IsOnDemand: true };

    /// <summary>A spread that is listed as one instrument has no legs to clear, and prices of any sign.</summary>
    public bool IsSpread => Instrument is { Traits.IsSpread: true };

    public required string Currency { get; init; }

    public required Price Tick { get; init; }

    public required Price SpreadTick { get; init; }

    /// <summary>What a quantity of 1 gains, in the product's currency, when the price rises by 1.</summary>
    public required decimal Multiplier { get; init; }

    /// <summary>Every quantity is a multiple of this. The core counts in such steps, and calls them lots.</summary>
    public decimal QuantityStep
    {
        get;
        init
        {
            field = value;
            HasWholeLots = value == 1;
            MaxLots = LotsWithin(MaxQuantity);
        }
    } = 1;

    public bool HasWholeLots { get; private init; } = true;

    public required decimal MaxQuantity
    {
        get;
        init
        {
            field = value;
            MaxLots = LotsWithin(value);
        }
    }

    public Lots MaxLots { get; private init; }

    public required BusinessCalendar Calendar { get; init; }

    public required Hours Hours { get; init; }

    public required ListingRule Listing { get; init; }

    public bool AlwaysOpen { get; init; }

    public SpreadConvention Spreads { get; init; }

    /// <summary>Prices a spread's front leg while that month has no anchor. It is never an anchor itself.</summary>
    public Price StartPrice { get; init; }

    public Price? Reasonability { get; init; }

    public Price? DailyLimit { get; init; }

    public IntervalLimit? IntervalLimit { get; init; }

    /// <summary>Whether its calendar spreads and its futures trade against each other.</summary>
    public bool HasImpliedPrices { get; init; }

    /// <summary>Whether the orders at one price share an incoming order by size, and not by time.</summary>
    public bool IsProRata { get; init; }

    /// <summary>What the final settlement value is rounded to, if anything.</summary>
    public Price? FinalTick { get; init; }

    public DailyAuction? Auction { get; init; }

    public string? HaltGroup { get; init; }

    public BlockTerms? Block { get; init; }

    /// <summary>Set for a product whose book is quoted in basis points.</summary>
    public TotalReturnTerms? TotalReturn { get; init; }

    public OffsetTerms? Tas { get; init; }

    public OffsetTerms? Tamm { get; init; }

    /// <summary>A sum of price × lots in the product's currency, unrounded so that sums still net to zero.</summary>
    public decimal Money(BigInteger value) =>
        HasWholeLots ? Price.Points(value) * Multiplier : Plain(Price.Points(value) * QuantityStep * Multiplier);

    /// <summary>The most that a product with this step may allow in one order.</summary>
    public static decimal LargestQuantity(decimal step) =>
        decimal.Floor(Math.Min(1_000_000_000_000_000, MostLots * step));

    /// <summary>Lots as people count them, with no trailing zeros.</summary>
    public decimal QuantityOf(Int128 lots) => HasWholeLots ? (decimal)lots : Plain((decimal)lots * QuantityStep);

    /// <summary>
    /// Null unless the quantity is a whole number of steps, and no more of them than a trade can have.
    /// </summary>
    public Lots? LotsOf(decimal quantity)
    {
        // Nearly every quantity is a small whole number, which needs no decimal arithmetic.
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(quantity, bits);
        if (HasWholeLots && bits is [>= 0, 0, 0, 0])
            return new Lots(bits[0]);

        var isInSteps = Math.Abs(quantity) <= MostLots * QuantityStep && quantity % QuantityStep == 0;
        return isInSteps ? new Lots((long)(quantity / QuantityStep)) : null;
    }

    /// <summary>Such as "a whole number of lots" or "a multiple of 0.01".</summary>
    public string DescribeStep() => HasWholeLots ? "a whole number of lots" : $"a multiple of {QuantityStep}";

    public OffsetTerms? TermsOf(Benchmark? benchmark) => benchmark switch
    {
        Benchmark.Settlement => Tas,
        Benchmark.Marker => Tamm,
        _ => null,
    };

    private Lots LotsWithin(decimal quantity) => (long)(Math.Min(quantity, MostLots * QuantityStep) / QuantityStep);

    /// <summary>A division gives its result with the fewest decimals that hold it.</summary>
    private static decimal Plain(decimal value) => value / 1.0000000000000000000000000000m;
}
