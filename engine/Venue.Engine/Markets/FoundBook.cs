using Venue.Engine.Books;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Markets;

/// <summary>
/// The book that a name leads to, or why there is none, or the instrument that may be listed to give it one.
/// </summary>
internal readonly record struct FoundBook(
    Book? Book, Rejection? Rejection = null, bool IsReversed = false, Instrument? Unlisted = null)
{
    /// <summary>The book's instrument with what the name adds to it, such as a currency, if it adds anything.</summary>
    public Instrument? Described { get; init; }

    public static FoundBook Refused(string text) => new(null, new Rejection(RejectReason.UnknownSymbol, text));

    public static FoundBook ToList(Instrument instrument) =>
        Refused($"Unknown symbol {instrument.Symbol}; an order or a market data request lists it.") with
        {
            Unlisted = instrument,
        };
}
