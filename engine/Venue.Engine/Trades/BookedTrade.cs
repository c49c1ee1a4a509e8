using Venue.Engine.Values;

namespace Venue.Engine.Trades;

internal readonly record struct BookedParty(string Firm, string Account, long ExecId)
{
    public static BookedParty Of(in Party party) => new(party.Firm.Name, party.Account, party.ExecId);
}

/// <summary>A trade in names and numbers alone, so that it outlasts its book and its product.</summary>
internal readonly record struct BookedTrade
{
    public long Id { get; init; }

    public OffsetDateTime Time { get; init; }

    public LocalDate Date { get; init; }

    public LocalDate ClearingDate { get; init; }

    public string Product { get; init; }

    public string Book { get; init; }

    public string Front { get; init; }

    public string? Back { get; init; }

    /// <summary>The side that the buyer takes in the front contract. The back is the opposite.</summary>
    public Side BuyerInFront { get; init; }

    public TradeKind Kind { get; init; }

    public PriceStage Stage { get; init; }

    public bool IsBusted { get; init; }

    /// <summary>The side that only stands for the rest of an implied match, and holds nothing.</summary>
    public Side? Implied { get; init; }

    public decimal Quantity { get; init; }

    public Price Price { get; init; }

    public LegPrices Clearing { get; init; }

    public BookedParty Buyer { get; init; }

    public BookedParty Seller { get; init; }

    public string? SubAccount { get; init; }

    public static BookedTrade Of(in Trade trade) => new()
    {
        Id = trade.Id,
        Time = Instant.FromUnixTimeMilliseconds(trade.Time).InZone(trade.Book.Product.Hours.Zone).ToOffsetDateTime(),
        Date = trade.Date,
        ClearingDate = trade.ClearingDate,
        Product = trade.Book.Product.Symbol,
        Book = trade.Book.Symbol,
        Front = trade.Book.Front.Symbol,
        Back = trade.Book.Back?.Symbol,
        BuyerInFront = trade.Book.SideIn(trade.Book.Front, Side.Buy),
        Kind = trade.Kind,
        Stage = trade.Stage,
        IsBusted = trade.IsBusted,
        Implied = trade.IsImplied(Side.Buy) ? Side.Buy : trade.IsImplied(Side.Sell) ? Side.Sell : null,
        Quantity = trade.Book.Product.QuantityOf(trade.Quantity),
        Price = trade.Price,
        Clearing = trade.Clearing,
        Buyer = BookedParty.Of(trade.Buyer),
        Seller = BookedParty.Of(trade.Seller),
        SubAccount = trade.Switch?.SubAccount,
    };

    public BookedParty PartyOn(Side side) => side == Side.Buy ? Buyer : Seller;
}
