using Venue.Engine.Books;
using Venue.Engine.Values;
using Venue.FixSpec;
using Fields = QuickFix.Fields;

namespace Venue.Gateway.MarketData;

/// <summary>What a subscriber asked for. Those who ask for the same share one view and one encoding.</summary>
/// <param name="Version">The FIX version to write.</param>
/// <param name="Types">MDEntryType codes, in order.</param>
/// <param name="Depth">Price levels on each side; 0 is all of them.</param>
/// <param name="ByOrder">Each order is an entry, in place of each level.</param>
/// <param name="FullRefresh">Each change is sent as a new snapshot.</param>
internal sealed record FeedTerms(FixVersion Version, string Types, int Depth, bool ByOrder, bool FullRefresh)
{
    /// <summary>Set for a subscriber that named the book by SecurityID, and so looks for that in the answers.</summary>
    public (string Id, string? Source)? SecurityId { get; init; }

    /// <summary>Set for a subscriber that has its own symbol for the book, such as an alias.</summary>
    public string? Symbol { get; init; }

    /// <summary>The maturity that went with that symbol.</summary>
    public string? Maturity { get; init; }

    /// <summary>Set for a tolerant session: its other fields of the instrument, encoded, which come back too.</summary>
    public string? Instrument { get; init; }

    /// <summary>Whether a bid or offer has its position in the book, and the time.</summary>
    public bool IsDetailed { get; init; }

    public bool Wants(char type) => Types.Contains(type);

    public bool Wants(Side side) => Wants(FeedEntry.TypeOf(side));
}

internal readonly record struct FeedEntry(char Type, Price? Price, Int128? Size)
{
    public char Action { get; init; } = Fields.MDUpdateAction.NEW;

    /// <summary>The order or the trade that this is, if either.</summary>
    public long Id { get; init; }

    /// <summary>For a level, its orders. For an order, how often it has joined a queue.</summary>
    public int Count { get; init; }

    /// <summary>Its place on its side as it is applied, counting from 1; or 0.</summary>
    public int Position { get; init; }

    /// <summary>Tells entries of one type apart: an indicative price from the opening price, say.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// Whether it is marked as an implied price, and so stands apart from a real level at that price.
    /// </summary>
    public bool IsImplied { get; init; }

    public static FeedEntry Of(in TradePrint trade) => new(Fields.MDEntryType.TRADE, trade.Price, trade.Quantity)
    {
        Id = trade.Id,
        Action = trade.Kind switch
        {
            PrintKind.New => Fields.MDUpdateAction.NEW,
            PrintKind.Repriced => Fields.MDUpdateAction.CHANGE,
            _ => Fields.MDUpdateAction.DELETE,
        },
    };

    public static char TypeOf(Side side) => side == Side.Buy ? Fields.MDEntryType.BID : Fields.MDEntryType.OFFER;

    public static char ActionFor(Int128 before, Int128 after) =>
        before == 0 ? Fields.MDUpdateAction.NEW
        : after == 0 ? Fields.MDUpdateAction.DELETE
        : Fields.MDUpdateAction.CHANGE;

    public FeedEntry Deleted() => this with { Action = Fields.MDUpdateAction.DELETE, Size = Size is null ? null : 0 };

    public FeedEntry Changed() => this with { Action = Fields.MDUpdateAction.CHANGE };
}
