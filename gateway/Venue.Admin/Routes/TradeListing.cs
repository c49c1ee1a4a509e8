using Venue.Admin.Views;
using Venue.Engine;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Runtime.Sequencing;
using Venue.Runtime.Text;

namespace Venue.Admin.Routes;

/// <summary>Which trades to list. With <c>unpriced</c>, only those that still wait for a final price;
/// with <c>earlier</c>, also the priced ones of earlier days that a corrected price or fixing could still
/// change; with <c>date</c>, those of that trade date, for as long as its statements are kept.</summary>
internal sealed record TradeFilter
{
    public string? Product { get; init; }

    public string? Symbol { get; init; }

    public string? Firm { get; init; }

    public string? Date { get; init; }

    public bool? Unpriced { get; init; }

    public bool? Earlier { get; init; }

    public long? After { get; init; }

    public string? Format { get; init; }
}

internal sealed record FoundTrade(BookedTrade Trade, string? WaitingFor);

/// <summary>Finds trades in the order of their ids, in the markets' ledgers and in the days that are kept.</summary>
internal static class TradeListing
{
    /// <summary>A busy day is read a page at a time, so that matching goes on between pages.</summary>
    private const int PageSize = 1000;

    /// <summary>The first page is read at once, so that a bad filter is refused before any answer is sent.</summary>
    public static async Task<IAsyncEnumerable<FoundTrade>> BeginAsync(Sequencer ring, TradeFilter filter) =>
        Pages(ring, filter, await ring.QueryAsync(exchange => Page(exchange, filter, filter.After ?? 0)));

    /// <summary>Reads a trade date, and refuses one whose statements are no longer kept.</summary>
    public static LocalDate? KeptDate(Exchange exchange, string? text)
    {
        LocalDate? date = text is null ? null : TimeText.Date(text);
        var oldest = exchange.Statements.OldestKept;
        return date < oldest
            ? throw new RefusedException(
                $"Trades and statements are kept for {exchange.Rules.StatementDays} days, from {oldest:uuuu-MM-dd} on; "
                + "give a later date, or raise statement_days for the days to come.", Refusal.NotFound)
            : date;
    }

    private static async IAsyncEnumerable<FoundTrade> Pages(Sequencer ring, TradeFilter filter, TradePage page)
    {
        var newest = page.Newest;
        while (true)
        {
            foreach (var trade in page.Trades)
                yield return trade;
            if (page.Through >= newest)
                yield break;

            page = await ring.QueryAsync(exchange => Page(exchange, filter, page.Through));
        }
    }

    /// <summary>The chosen trades among the next thousand ids that are held.</summary>
    private static TradePage Page(Exchange exchange, TradeFilter filter, long after)
    {
        var markets = exchange.Markets;
        var date = KeptDate(exchange, filter.Date);

        // An earlier day's book may have expired since.
        var book = filter.Symbol is null ? null
            : date is null ? markets.Book(filter.Symbol)
            : markets.Find(filter.Symbol);
        var symbol = book?.Symbol ?? filter.Symbol;
        var product = filter.Product is null ? book?.Product.Symbol : markets.Market(filter.Product).Product.Symbol;
        var ledgers = exchange.Chosen(product).Select(market => market.Trades).ToList();
        var newest = exchange.Stamps.LastTradeId;
        var from = Math.Min(after, newest) + 1;
        var kept = (date is { } day ? exchange.Statements.Days.GetValueOrDefault(day) : null)?.TradesFrom(from) ?? [];
        var first = ledgers.Select(FirstIn).Concat(kept.Take(1).Select(trade => trade.Id)).Append(newest).Min();
        var through = Math.Min(newest, first + PageSize);
        var trades = kept.TakeWhile(trade => trade.Id <= through)
            .Where(trade => filter.Unpriced != true && trade.Product == (product ?? trade.Product)
                && IsChosen(trade.Book, trade.Buyer.Firm, trade.Seller.Firm))
            .Select(trade => new FoundTrade(trade, WaitingFor: null)).ToList();
        foreach (var ledger in ledgers)
        {
            for (var i = ledger.From(from); i < ledger.Count && ledger[i].Id <= through; i++)
            {
                ref var trade = ref ledger[i];
                var waits = TradeRoutes.Waits(trade);
                var isOfTheDay = date is null
                    ? waits || filter.Earlier == true || trade.Date >= markets.Of(trade.Book).Day.Date
                    : trade.Date == date;
                if (isOfTheDay && (waits || filter.Unpriced != true)
                    && IsChosen(trade.Book.Symbol, trade.Buyer.Firm.Name, trade.Seller.Firm.Name))
                    trades.Add(new(BookedTrade.Of(trade), waits ? exchange.Clearing.QuoteOf(trade).WaitingFor : null));
            }
        }

        return new TradePage([.. trades.OrderBy(found => found.Trade.Id)], through, newest);

        long FirstIn(TradeLedger ledger)
        {
            var index = ledger.From(from);
            return index < ledger.Count ? ledger[index].Id : newest;
        }

        bool IsChosen(string traded, string buyer, string seller) =>
            (symbol is null || traded == symbol)
            && (filter.Firm is null || buyer == filter.Firm || seller == filter.Firm);
    }

    private sealed record TradePage(List<FoundTrade> Trades, long Through, long Newest);
}
