using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Commands;

internal enum PriceKind
{
    /// <summary>Stands in for the prior settlement.</summary>
    Reference,
    Settlement,
    Marker,

    /// <summary>Settles an expiring contract in cash.</summary>
    Final,
}

/// <summary>The operator's price. A settlement or marker is today's, unless it names an earlier day whose trades wait.</summary>
internal sealed record SetPrice(string Symbol, PriceKind Kind, decimal Value, LocalDate? Date = null) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        var future = Check(exchange);
        Set(future);
        exchange.Clearing.Revise(future.Market);
    }

    public Future Check(Exchange exchange)
    {
        var future = exchange.Markets.Future(Symbol);
        var (market, price) = (future.Market, Price.From(Value));
        var (today, isDaily) = (market.Day.Date, Kind is PriceKind.Settlement or PriceKind.Marker);
        if (market.IsDormant && Kind != PriceKind.Final)
            throw new RefusedException($"{market.Product.Symbol} is dormant, and its last prices are final.", Refusal.Conflict);
        if (IsBasisPoints(future) && Date is not null && Date != today)
            throw new RefusedException($"{Symbol} takes only today's spread; correct an earlier day through its fixings.");
        if (price <= Price.Zero && !IsBasisPoints(future))
            throw new RefusedException("The price must be above zero.");
        if (isDaily && !price.IsOn(future.Book.Tick))
            throw new RefusedException($"{price} is not a multiple of {Symbol}'s tick, {future.Book.Tick}.");
        if (Kind == PriceKind.Marker && market.Product.Tamm is null && !market.Books.Exists(book => book.Benchmark == Benchmark.Marker))
            throw new RefusedException($"{market.Product.Symbol} has no Morning Marker.");
        if (Date is { } date && date != today && !(isDaily && future.Prices.Days.ContainsKey(date)))
            throw new RefusedException($"{Symbol} holds no trades from {date:uuuu-MM-dd}; leave the date out to price {today:uuuu-MM-dd}.");
        if (Kind == PriceKind.Final && !(future.Terms.LastTrade <= today))
        {
            throw new RefusedException(
                future.Terms.LastTrade is { } last
                    ? $"{Symbol} takes a final price from its last trading day, {last:uuuu-MM-dd}."
                    : $"{Symbol} never expires.",
                Refusal.Conflict);
        }

        return future;
    }

    public void Set(Future future)
    {
        var (price, date) = (Price.From(Value), Date ?? future.Market.Day.Date);
        if (future.Market.Product.TotalReturn is not null)
        {
            _ = Kind switch
            {
                PriceKind.Final => future.Prices.RegularFinalPrice = price,
                PriceKind.Reference => future.Prices.PriorSpread = price,
                _ => future.Prices.GivenSpread = price,
            };
        }
        else if (Kind == PriceKind.Final)
        {
            future.Prices.FinalPrice = price;
        }
        else if (Kind == PriceKind.Reference)
        {
            future.Prices.PriorSettlement = price;
        }
        else
        {
            var daily = future.Prices.On(date)[Kind == PriceKind.Marker ? Benchmark.Marker : Benchmark.Settlement];
            var isAnchor = future.Prices.PriorSettlement is null || future.Prices.PriorSettlement == daily.Price;
            (daily.Price, daily.Source) = (price, PriceSource.Operator);

            // A late settlement is also the anchor that today has been missing, or corrects the one that it has.
            if (Kind == PriceKind.Settlement && date < future.Market.Day.Date && isAnchor)
                future.Prices.PriorSettlement = price;
        }
    }

    private bool IsBasisPoints(Future future) => future.Market.Product.TotalReturn is not null && Kind != PriceKind.Final;
}
