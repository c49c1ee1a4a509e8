namespace Venue.Engine.Products;

/// <summary>One future's name and dates. A Daily future has a day; a future that never expires has no dates.</summary>
internal sealed record ContractTerms(string Symbol)
{
    public YearMonth? Month { get; init; }

    public bool IsDaily { get; init; }

    public LocalDate? FirstNotice { get; init; }

    public LocalDate? LastTrade { get; init; }

    public Instant Ends { get; init; } = Instant.MaxValue;
}
