using Venue.Engine.Values;

namespace Venue.Engine.Products;

/// <summary>The journal stores these by number, and by name.</summary>
internal enum OptionRight : byte
{
    Put,
    Call,
}

/// <summary>
/// What a client says of an instrument beside its symbol and maturity. The first four make it another contract, the
/// next two another listing of a contract, and the rest only describe it. The journal stores these by name.
/// </summary>
internal sealed record InstrumentTraits
{
    public static InstrumentTraits None { get; } = new();

    public OptionRight? Right { get; init; }

    public decimal? Strike { get; init; }

    public string? Suffix { get; init; }

    /// <summary>A date or a tenor. Null is regular settlement, or spot.</summary>
    public string? Settlement { get; init; }

    public string? ListingExchange { get; init; }

    public string? Currency { get; init; }

    public string? SecurityType { get; init; }

    public string? CfiCode { get; init; }

    /// <summary>Its price is a difference, and so may have any sign.</summary>
    public bool IsSpread { get; init; }

    /// <summary>Whether these name an option on what the symbol alone names, or another class of it.</summary>
    public bool IsDerived() => Right is not null || Strike is not null || Suffix is not null;

    /// <summary>Whether each term of the contract that the other gives is also here.</summary>
    public bool HasContractOf(InstrumentTraits said) =>
        (said.Right ?? Right) == Right
        && (said.Strike ?? Strike) == Strike
        && (said.Suffix ?? Suffix) == Suffix
        && (said.Settlement ?? Settlement) == Settlement;

    public bool HasListingOf(InstrumentTraits said) =>
        (said.ListingExchange ?? ListingExchange) == ListingExchange
        && (said.Currency ?? Currency) == Currency;

    /// <summary>Whether no term of the contract or the listing has two values.</summary>
    public bool AgreesWith(InstrumentTraits said)
    {
        var both = Learning(said) with
        {
            Right = Right ?? said.Right,
            Strike = Strike ?? said.Strike,
            Suffix = Suffix ?? said.Suffix,
            Settlement = Settlement ?? said.Settlement,
        };
        return both.HasContractOf(said) && both.HasListingOf(said);
    }

    /// <summary>These, with what a later request adds. What was said first stands.</summary>
    public InstrumentTraits Learning(InstrumentTraits said) => this with
    {
        ListingExchange = ListingExchange ?? said.ListingExchange,
        Currency = Currency ?? said.Currency,
        SecurityType = SecurityType ?? said.SecurityType,
        CfiCode = CfiCode ?? said.CfiCode,
        IsSpread = IsSpread || (said.IsSpread && SecurityType is null),
    };
}

/// <summary>One leg of a spread that is listed on demand, as the first request for the spread gave it.</summary>
internal sealed record SpreadLeg(string Symbol, string? Maturity, InstrumentTraits Traits, Side? Side, decimal Ratio);
