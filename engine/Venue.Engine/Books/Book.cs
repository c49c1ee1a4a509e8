using Venue.Engine.Calendars;
using Venue.Engine.Products;
using Venue.Engine.Values;

namespace Venue.Engine.Books;

internal enum BookKind
{
    Future,
    Spread,
    Tas,
    TasSpread,
    Tamm,
    TammSpread,
}

/// <summary>
/// One tradable symbol and its orders: a future or the spread between two, at a price or at an offset.
/// </summary>
internal sealed class Book(Contract front, Contract? back, Benchmark? benchmark)
{
    public Contract Front { get; } = front;

    public Contract? Back { get; } = back;

    /// <summary>What a TAS or TAMM book's prices are an offset from.</summary>
    public Benchmark? Benchmark { get; } = benchmark;

    public string Symbol { get; } = new BookName(front.Symbol, back?.Symbol, benchmark).ToString();

    public Phase Phase { get; set; } = Phase.Closed;

    /// <summary>False once it has expired. It then stays only while the day's records refer to it.</summary>
    public bool IsListed { get; set; }

    public PriceLadder Bids { get; } = new(highestFirst: true);

    public PriceLadder Offers { get; } = new(highestFirst: false);

    public PriceLadder BuyStops { get; } = new(highestFirst: false);

    public PriceLadder SellStops { get; } = new(highestFirst: true);

    /// <summary>Orders at the opening that came while the book was open, in one queue.</summary>
    public PriceLadder NextOpening { get; } = new(highestFirst: false);

    /// <summary>
    /// Orders that a script answers, in one queue. They end with the day or the contract, but never match.
    /// </summary>
    public PriceLadder Scripted { get; } = new(highestFirst: false);

    public EndedOrders Ended { get; } = new();

    /// <summary>Empty unless its product has implied prices.</summary>
    public Triangle[] Triangles { get; set; } = [];

    public PriceInterval Interval { get; set; }

    public DayStatistics Statistics { get; set; }

    /// <summary>The last published result of an opening match that has not happened yet.</summary>
    public Uncrossing? Indicative { get; set; }

    public string ReversedSymbol => new BookName(Front.Symbol, Back?.Symbol, Benchmark).Reversed.ToString();

    public Product Product => Front.Product;

    public BookKind Kind => Benchmark switch
    {
        null => Back is null ? BookKind.Future : BookKind.Spread,
        Products.Benchmark.Settlement => Back is null ? BookKind.Tas : BookKind.TasSpread,
        _ => Back is null ? BookKind.Tamm : BookKind.TammSpread,
    };

    public OffsetTerms? OffsetTerms => Product.TermsOf(Benchmark);

    /// <summary>Whether its trades get their clearing price from something other than the trade.</summary>
    public bool IsPricedLater => Benchmark is not null || Product.TotalReturn is not null;

    public Price Tick => Back is null ? Product.Tick : Product.SpreadTick;

    /// <summary>Whether its prices are those of a future, and not differences, offsets or basis points.</summary>
    public bool IsOutrightPrice => Back is null && !IsPricedLater;

    public bool HasPositivePrices => IsOutrightPrice && !Product.IsSpread;

    public bool IsCrossed => Bids.Best is { } bid && Offers.Best is { } offer && bid.Price >= offer.Price;

    public bool HasOrders =>
        (Bids.Best ?? Offers.Best ?? BuyStops.Best ?? SellStops.Best ?? NextOpening.Best ?? Scripted.Best) is not null;

    public PriceLadder[] Ladders => [Bids, Offers, BuyStops, SellStops, NextOpening, Scripted];

    public PriceLadder Queue(Side side) => side == Side.Buy ? Bids : Offers;

    public PriceLadder Stops(Side side) => side == Side.Buy ? BuyStops : SellStops;

    public PriceLadder Queue(Place place, Side side) => place switch
    {
        Place.Book => Queue(side),
        Place.Stops => Stops(side),
        Place.NextOpening => NextOpening,
        _ => Scripted,
    };

    /// <summary>Where an order with these terms would wait if it came now.</summary>
    public Place PlaceFor(OrderType type, TimeInForce lasts) =>
        type.HasStop() ? Place.Stops
        : lasts == TimeInForce.AtTheOpening && Phase == Phase.Open ? Place.NextOpening
        : Place.Book;

    /// <summary>What the side that trades this book does in one of its contracts.</summary>
    public Side SideIn(Contract leg, Side side) =>
        Back is null || (leg == Front) == (Product.Spreads == SpreadConvention.BuyFront) ? side : side.Opposite();
}
