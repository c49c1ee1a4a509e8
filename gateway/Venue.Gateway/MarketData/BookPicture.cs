using Venue.Engine.Books;
using Venue.Engine.Markets;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Values;
using Venue.FixSpec;
using static QuickFix.Fields.MDEntryType;

namespace Venue.Gateway.MarketData;

/// <summary>A book as it stands, as the market data entries that a subscriber asked for.</summary>
internal static class BookPicture
{
    public const string Indicative = "indicative";

    /// <summary>The MDEntryType codes that the venue publishes.</summary>
    public static string TypesIn(FixVersion version) => version.Has(FixFeature.VolumeEntries) ? "0124678BC" : "0124678";

    /// <summary>The best implied price, which is no order and so is left out of a feed by order.</summary>
    public static FeedEntry? Implied(Book book, Side side, FeedTerms terms, ImpliedPrices prices) =>
        book.Triangles.Length > 0 && !terms.ByOrder && prices.Best(book, side) is { } quote
            ? new FeedEntry(FeedEntry.TypeOf(side), quote.Price, quote.Lots)
            {
                IsImplied = terms.Version.Has(FixFeature.ImpliedCondition),
            }
            : null;

    /// <summary>An implied price counts towards the depth like any other.</summary>
    public static void AddSide(
        List<FeedEntry> entries, Book book, Side side, FeedTerms terms, OrderStore orders, FeedEntry? implied)
    {
        if (!terms.Wants(side))
            return;

        var type = FeedEntry.TypeOf(side);
        var room = terms.Depth > 0 ? terms.Depth : int.MaxValue;
        foreach (var level in book.Queue(side))
        {
            if (room > 0 && implied is { Price: { } price } better && ImpliedPrices.IsBetter(side, price, level.Price))
            {
                entries.Add(better);
                implied = null;
                room--;
            }

            if (room-- == 0)
                return;

            if (!terms.ByOrder)
                entries.Add(new FeedEntry(type, level.Price, level.Shown) { Count = level.Orders });
            for (var slot = level.First; terms.ByOrder && !slot.IsNone; slot = orders[slot].Behind)
                entries.Add(new FeedEntry(type, level.Price, orders[slot].Shown)
                {
                    Id = orders[slot].Id,
                    Count = orders[slot].State.Turn
                });
            if (implied is { } equal && equal.Price == level.Price)
            {
                JoinLevel(entries, equal);
                implied = null;
            }
        }

        if (room > 0 && implied is { } worst)
            entries.Add(worst);
    }

    public static void AddFigures(List<FeedEntry> entries, Book book, Future future, FeedTerms terms)
    {
        var day = book.Statistics;
        Add(OPENING_PRICE, day.Open);
        Add(OPENING_PRICE, book.Indicative?.Price, book.Indicative?.Volume, Indicative);
        Add(TRADING_SESSION_HIGH_PRICE, day.High);
        Add(TRADING_SESSION_LOW_PRICE, day.Low);
        Add(TRADE_VOLUME, price: null, day.Volume > 0 ? day.Volume : null);
        if (book.Back is not null)
            return;

        // The marker goes out on the TAMM book alone, where no client can take it for the settlement.
        var today = future.Market.Day.Date;
        if (book.Benchmark == Benchmark.Marker)
            Add(SETTLEMENT_PRICE, future.Prices.On(today, Benchmark.Marker), note: "marker");
        else
            Add(SETTLEMENT_PRICE, future.Mark, note: future.IsCashSettled ? "final" : null);
        if (book == future.Book)
            Add(OPEN_INTEREST, price: null, future.OpenInterest);

        void Add(char type, Price? price, Int128? size = null, string? note = null)
        {
            if ((price is not null || size is not null) && terms.Wants(type))
                entries.Add(new FeedEntry(type, price, size) { Note = note });
        }
    }

    /// <summary>Without a mark, a client could not tell two entries at one price apart, so they become one.</summary>
    private static void JoinLevel(List<FeedEntry> entries, FeedEntry implied)
    {
        if (implied.IsImplied)
            entries.Add(implied);
        else
            entries[^1] = entries[^1] with { Size = entries[^1].Size + implied.Size };
    }
}
