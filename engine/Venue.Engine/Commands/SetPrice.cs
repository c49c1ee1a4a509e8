using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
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

/// <summary>
/// The operator's price. A settlement or marker is today's, unless it names an earlier day that is still held.
/// </summary>
internal sealed record SetPrice(string Symbol, PriceKind Kind, decimal Value, LocalDate? Date = null) : OperatorCommand
{
    /// <summary>Takes a settlement or marker that is beyond its day's limits.</summary>
    public bool Force { get; init; }

    public override void ApplyTo(Exchange exchange) => new SetPrices([new(this)]).ApplyTo(exchange);

    public Future Check(Exchange exchange)
    {
        var future = exchange.Markets.Future(Symbol);
        var market = future.Market;
        var price = Price.From(Value);
        var today = market.Day.Date;
        var isDaily = Kind is PriceKind.Settlement or PriceKind.Marker;
        if (market.IsDormant && Kind != PriceKind.Final && !(isDaily && WaitsOnDormant(exchange, market)))
            throw new RefusedException(
                $"{market.Product.Symbol} is dormant, and its last prices are final.", Refusal.Conflict);
        if (IsBasisPoints(future)
            && Date is { } day
            && day != today
            && future.Prices.Days.GetValueOrDefault(day)?.Spreads is null)
            throw new RefusedException(
                $"{Symbol} has no settlement spread for {day:uuuu-MM-dd}; leave the date out to give today's.");
        if (Rounded(future) <= Price.Zero && !IsBasisPoints(future) && !future.Market.Product.IsSpread)
            throw new RefusedException("The price must be above zero.");
        if (isDaily && !price.IsOn(future.Book.Tick))
            throw new RefusedException($"{price} is not a multiple of {Symbol}'s tick, {future.Book.Tick}.");
        if (Kind == PriceKind.Marker
            && market.Product.Tamm is null
            && !market.Books.Exists(book => book.Benchmark == Benchmark.Marker))
            throw new RefusedException($"{market.Product.Symbol} has no Morning Marker.");
        if (Date is { } date && date != today && !(isDaily && IsHeld(exchange, future, date)))
        {
            throw new RefusedException(
                $"{Symbol} holds no trades from {date:uuuu-MM-dd}, and only the previous day's settlement or marker "
                + $"can be corrected; leave the date out to price {today:uuuu-MM-dd}.");
        }

        if (isDaily && exchange.Rules.Edition.KeepsPricesWithinLimits)
            CheckLimits(exchange, future, price);
        if (Kind == PriceKind.Final && exchange.Rules.Edition.RestatesEarlierDays && IsPaidOut(future))
            throw new RefusedException(
                $"{Symbol} has been settled in cash, so its final price can no longer change.", Refusal.Conflict);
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

    public void Set(Exchange exchange, Future future)
    {
        var price = Rounded(future);
        var date = Date ?? future.Market.Day.Date;
        var isEarlier = date < future.Market.Day.Date;
        if (future.Market.Product.TotalReturn is not null && isEarlier)
        {
            EarlierDays.ChangeSpreads(future, date, spreads => spreads with { Given = price });
        }
        else if (future.Market.Product.TotalReturn is not null)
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
        else if (Kind == PriceKind.Settlement && isEarlier)
        {
            exchange.EarlierDays.Settle(future, date, price, PriceSource.Operator);
        }
        else
        {
            var daily = future.Prices.On(date)[Kind == PriceKind.Marker ? Benchmark.Marker : Benchmark.Settlement];
            daily.Price = price;
            daily.Source = PriceSource.Operator;
            if (isEarlier)
                exchange.EarlierDays.Lead(future, date);
        }
    }

    /// <summary>The first edition let a product go dormant with trades that still wait for a price.</summary>
    private static bool WaitsOnDormant(Exchange exchange, Market market) =>
        exchange.Rules.Edition.SwitchLeavesNothingOpen && market.Trades.HasUnpriced;

    /// <summary>
    /// Other days are held only to carry a change through. Their priced trades are gone, and could not follow.
    /// </summary>
    private static bool IsHeld(Exchange exchange, Future future, LocalDate date) =>
        future.Prices.Days.ContainsKey(date) && (!exchange.Rules.Edition.RestatesEarlierDays
            || date == future.Market.PreviousDate || future.Market.Trades.HasDeferred(future.Contract, date));

    /// <summary>Such a contract stays for a day only for the sake of its last TAS and TAMM trades.</summary>
    private static bool IsPaidOut(Future future) =>
        future is { IsCashSettled: true, Market.Product.TotalReturn: null } && future.Positions.OpenInterest == 0
        && future.Terms.LastTrade < future.Market.Day.Date;

    private void CheckLimits(Exchange exchange, Future future, Price price)
    {
        var date = Date ?? future.Market.Day.Date;
        if (exchange.TotalReturn.Check(future, date, price) is { } impossible)
            throw new RefusedException(impossible.Text);
        if (!Force && !IsBasisPoints(future))
            DailyLimitCheck.Require(future.Book, price, LegalPrices.DailyLimits(future, date));
    }

    private Price Rounded(Future future) => Kind == PriceKind.Final && future.Market.Product.FinalTick is { } tick
        ? Price.From(
            decimal.Round(Price.From(Value).ToDecimal() / tick.ToDecimal(), MidpointRounding.AwayFromZero)
                * tick.ToDecimal())
        : Price.From(Value);

    private bool IsBasisPoints(Future future) =>
        future.Market.Product.TotalReturn is not null && Kind != PriceKind.Final;
}
