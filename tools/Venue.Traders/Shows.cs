using Venue.Engine;
using Venue.Engine.Calendars;
using Venue.Engine.Commands;
using Venue.Engine.Pricing;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Traders;

/// <summary>The moments that the demo can show, all on Wednesday, 14 January 2026. The figures are made up.</summary>
internal static class Shows
{
    public const string Usual = "auction";

    private static readonly LocalDate Wednesday = new(2026, 1, 14);

    public static OrderedDictionary<string, Show> ByName { get; } = new()
    {
        [Usual] = Auction(),
        ["tas"] = Offset("The settlement of cotton", "CTH26.TAS", "settlement", NewYork(14, 14)),
        ["tamm"] = Offset("The Morning Marker of cotton", "CTH26.TAMM", "marker", NewYork(10, 30)),
        ["halt"] = Halt(),
        ["total-return"] = TotalReturn(),
        ["switch"] = Switch(),
    };

    private static Instant NewYork(int hour, int minute) => At("America/New_York", hour, minute);

    private static Instant Frankfurt(int hour, int minute) => At("Europe/Berlin", hour, minute);

    private static Instant Singapore(int hour, int minute) => At("Asia/Singapore", hour, minute);

    private static Instant At(string zone, int hour, int minute) =>
        Wednesday.At(new LocalTime(hour, minute)).InZoneStrictly(DateTimeZoneProviders.Tzdb[zone]).ToInstant();

    private static Show Auction() =>
        new("The 10:00 auction in New York", "MMWH26", NewYork(9, 52),
            [new(NewYork(10, 10), core => Uncross(core.Exchange, "MMWH26", "auction"))])
        {
            FollowsPhases = true,
        };

    private static Show Halt()
    {
        var began = NewYork(11, 0);
        return new("A halt of the stock market in New York", "USSH26", NewYork(10, 57),
        [
            new(began, core =>
            {
                core.Execute(new HaltTrading("us-equity", Product: null, ResumesToday: true, began));
                return "the stock market halts, and with it the group us-equity, for 10 minutes";
            }),
            new(NewYork(11, 10), core => Uncross(core.Exchange, "USSH26", "halt")),
        ])
        {
            FollowsPhases = true,
        };
    }

    private static Show Offset(string title, string symbol, string priceName, Instant windowBegins)
    {
        var start = windowBegins - Duration.FromMinutes(9);
        return new($"{title} in New York", symbol, start,
        [
            new(start, core =>
            {
                var trade = ShownTrade.Find(core.Exchange, symbol);
                return $"{ShownTrade.Terms(trade)} from the {priceName}; the trade has no price yet";
            }),
            new(windowBegins, _ => $"the {priceName} window begins; it averages the trades in CTH26"),
            new(windowBegins + Duration.FromMinutes(1), core =>
            {
                var trade = ShownTrade.Find(core.Exchange, symbol);
                var price = core.Exchange.Markets.Of(trade.Book.Front)
                    .Prices.On(trade.Date, trade.Book.Benchmark!.Value);
                return $"the {priceName} of CTH26 is {price?.ToString(trade.Book.Tick)}, and this book closes\n"
                    + ShownTrade.Outcome(trade);
            }),
        ])
        {
            Prepare = core => ShownTrade.Make(core, symbol, Price.From(0.01m)),
        };
    }

    private static Show TotalReturn()
    {
        const string Symbol = "TMWOZ26";
        const decimal Close = 14_070;
        return new("The European close in Frankfurt", Symbol, Frankfurt(17, 20),
        [
            new(Frankfurt(17, 20), core =>
            {
                var trade = ShownTrade.Find(core.Exchange, Symbol);
                return $"{ShownTrade.Terms(trade)} basis points\n{ShownTrade.Outcome(trade)}, on yesterday's index "
                    + "close";
            }),
            new(Frankfurt(17, 30), core =>
            {
                core.Execute(new SetFixings([new(new Fixing("M1WO.EU", Wednesday, Close))]));
                return $"the European close of the index is {Close}\n"
                    + ShownTrade.Outcome(ShownTrade.Find(core.Exchange, Symbol));
            }),
        ])
        {
            Prepare = core => ShownTrade.Make(core, Symbol, Price.From(45.5m)),
        };
    }

    private static Show Switch()
    {
        const string Symbol = "IDH26";
        OpeningPosition[] positions =
            [
                new("YOU", "", Symbol, 100, 6500), new("ALPHA", "", Symbol, -37, 6500),
                new("BRAVO", "", Symbol, -63, 6500)
            ];
        return new("The switch from ID to FID in Singapore", Symbol, Singapore(17, 22),
        [
            new(Singapore(17, 22),
                _ => string.Join(", ", positions.Select(held => $"{held.Firm} holds {held.Quantity:+0;-0}"))),
            new(Singapore(17, 30), _ => "closed; a switch can be made until the next pre-open"),
            new(Singapore(17, 33), core =>
            {
                // The simulated traders hold other months too.
                var months = core.Exchange.Markets.Market("ID").Futures.Where(future => future.Book.IsListed);
                core.Execute(new SwitchLiquidity(
                    "ID", "FID",
                    [.. months.Select(future => new FairValues($"{future.Terms.Month:uuuu-MM}", 6512.5m, 2987.25m))]));
                return Switched(core.Exchange.Switches[^1].Months.Single(month => month.Old == Symbol));
            }),
        ])
        {
            Prepare = core =>
                core.Execute(new OpenPositions([.. positions.Select(held => new Row<OpeningPosition>(held))])),
        };
    }

    private static string Switched(SwitchMonth month) => string.Join('\n',
    [
        $"switched at {month.OldValue} to {month.New} at {month.NewValue}, a ratio of {month.Ratio}",
        .. month.Lines.Select(line =>
            $"{line.Firm}: {line.OldQuantity:+0;-0} becomes {line.NewQuantity:+0;-0} {month.New}"),
        "dormant; ID trades no more",
    ]);

    private static string Uncross(Exchange exchange, string symbol, string call)
    {
        var book = exchange.Markets.Book(symbol);
        var trades = exchange.Markets.Of(book).Trades;
        var lots = Int128.Zero;
        var price = Price.Zero;
        for (var i = 0; i < trades.Count; i++)
        {
            if (trades[i] is { Aggressor: null, Kind: TradeKind.OnScreen } trade && trade.Book == book)
            {
                lots += trade.Quantity;
                price = trade.Price;
            }
        }

        return lots == 0
            ? $"the {call} ended with no trade; the book is {book.Phase.Name()}"
            : $"uncrossed: {Narrator.Lots(lots)} at {price.ToString(book.Tick)}; open again";
    }
}
