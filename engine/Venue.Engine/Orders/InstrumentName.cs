using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Orders;

/// <summary>The journal stores these by number.</summary>
internal enum InstrumentKind : byte
{
    Unstated,
    Future,
    Multileg,
    Other,
}

/// <summary>One leg of a multileg order. With no side, it has that of the listed spread.</summary>
internal sealed record Leg(InstrumentName Name, Side? Side, decimal? Ratio = null);

/// <summary>What a request may say of its instrument beside the symbol.</summary>
internal sealed record InstrumentDetails(
    string? SecurityId, string? IdSource, InstrumentKind Kind, string? Currency, IReadOnlyList<Leg> Legs)
{
    public InstrumentTraits Traits { get; init; } = InstrumentTraits.None;

    /// <summary>Whether its session may name what no catalogue has: an option, or a spread of any legs.</summary>
    public bool IsTolerated { get; init; }
}

/// <summary>An instrument as a client names it.</summary>
/// <param name="Symbol">A book's or a product's, or <see cref="NoSymbol"/>.</param>
/// <param name="Maturity">With a product's symbol, picks its contract: YYYYMM, or YYYYMMDD for a Daily future.</param>
/// <param name="Details">Null for most requests.</param>
internal readonly record struct InstrumentName(
    string Symbol, string? Maturity = null, InstrumentDetails? Details = null)
{
    public const string NoSymbol = Symbols.None;

    public InstrumentTraits Traits => Details?.Traits ?? InstrumentTraits.None;

    public bool IsBlank => Symbol == NoSymbol && Details is null or { SecurityId: null, Legs: [] };

    /// <summary>
    /// The symbol to answer with in place of the book's, which does for any product that has no other names.
    /// </summary>
    public static string? OwnSymbol(string given, Book book)
    {
        if (given == book.Symbol || given == NoSymbol)
            return null;

        var product = book.Product;
        var isAlias = given != product.Symbol && product.Spellings.Contains(given);
        return product.IsOnDemand || product.SecurityIds.Count > 0 || isAlias ? given : null;
    }
}
