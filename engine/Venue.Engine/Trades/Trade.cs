using Venue.Engine.Books;
using Venue.Engine.Members;
using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal enum TradeKind : byte
{
    OnScreen,
    Block,

    /// <summary>Closes or opens a position in a liquidity switch.</summary>
    Switch,

    /// <summary>A script's fill against the house. It moves positions, but no price or volume.</summary>
    Scripted,
}

/// <summary>One side of a trade. Its fill has this ExecID, and a spread's legs the two after it.</summary>
internal readonly record struct Party(Firm Firm, string Account, long ExecId, OrderSlot Slot = default)
{
    /// <summary>The same for its latest correction, or 0.</summary>
    public long CorrectionId { get; init; }
}

/// <summary>A trade in its market's ledger, used by reference.</summary>
internal struct Trade
{
    public long Id;

    /// <summary>In Unix milliseconds.</summary>
    public long Time;
    public Book Book;

    /// <summary>
    /// In an implied match, the id of the first of its three trades. The house stands for the other two in each.
    /// </summary>
    public long Match;
    public Block? Block;
    public SwitchNote? Switch;
    public Party Buyer;
    public Party Seller;

    /// <summary>As the book quotes it: a price, a difference, an offset or basis points.</summary>
    public Price Price;

    /// <summary>What its contracts clear at, unless it is still unpriced.</summary>
    public LegPrices Clearing;
    public LocalDate Date;
    public Lots Quantity;
    public TradeKind Kind;
    public PriceStage Stage;
    public Side? Aggressor;
    public bool IsBusted;

    /// <summary>It clears on a later date. Its lots are held at once, and margined from that date.</summary>
    public bool IsForward;

    /// <summary>
    /// A day has ended with its clearing price paid for, so a change to it restates that day's margin.
    /// </summary>
    public bool IsMargined;

    public readonly LocalDate ClearingDate => Switch?.ClearingDate ?? Date;

    public readonly Party this[Side side] => side == Side.Buy ? Buyer : Seller;

    /// <summary>Whether its clearing price comes later, from something other than the trade itself.</summary>
    public readonly bool IsDeferred => Book.IsPricedLater && Kind != TradeKind.Switch;

    /// <summary>
    /// Such a side holds nothing and is told nothing, since the three trades of the match net to none.
    /// </summary>
    public readonly bool IsImplied(Side side) => Match != 0 && this[side].Slot.IsNone;

    /// <summary>A block adds to the volume only, and a switch to nothing.</summary>
    public readonly DayStatistics AddedTo(DayStatistics day) => Kind switch
    {
        TradeKind.OnScreen => day.With(Price, Quantity),
        TradeKind.Block => day with { Volume = day.Volume + Quantity },
        _ => day,
    };

    public readonly TradePrint Print(PrintKind kind) => new(Id, Price, Quantity, Aggressor, kind);
}
