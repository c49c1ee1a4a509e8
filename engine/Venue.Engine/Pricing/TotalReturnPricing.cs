using Venue.Engine.Markets;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine.Pricing;

/// <summary>Prices the trades, the daily settlement and the final settlement of total return futures.</summary>
internal sealed class TotalReturnPricing(Stamps stamps, Rulebook rules, Fixings fixings)
{
    private const int MostRemembered = 256;
    private const string NoPossiblePrice = "corrected fixings or basis points: these give no possible price";

    private readonly Dictionary<(string Product,
        LocalDate Date), (Product Terms, int Version, Funding Funding)> _known = [];

    /// <summary>The day's funding. Accruing it again for every trade would cost a pass over all earlier days.</summary>
    public Funding FundingOn(Product product, LocalDate date)
    {
        var known = _known.GetValueOrDefault((product.Symbol, date));
        if (ReferenceEquals(known.Terms, product) && known.Version == fixings.Version)
            return known.Funding;
        if (_known.Count >= MostRemembered)
            _known.Clear();

        var funding = Funding.On(product, TermsOf(product), fixings, date);
        _known[(product.Symbol, date)] = (product, fixings.Version, funding);
        return funding;
    }

    public static int DaysToMaturity(Future future, LocalDate date) =>
        TermsOf(future.Market.Product).DaysBetweenSettlements(date, future.Terms.LastTrade ?? date);

    public Fixing EuropeanClose(Product product, LocalDate date) =>
        new(TermsOf(product).EuropeanClose, date, fixings.Find(TermsOf(product).EuropeanClose, date));

    /// <summary>
    /// A trade at market has its own index level. One at close takes the previous close until the day's is known.
    /// </summary>
    public Quote Of(Future future, LocalDate date, Price basisPoints, decimal? atMarket = null)
    {
        var product = future.Market.Product;
        var funding = FundingOn(product, date);
        var european = EuropeanClose(product, date);
        var isEarly = stamps.Now < ClosesAt(product, date);
        var final = atMarket ?? (isEarly ? null : european.Value);
        if (funding.ScaledAccrued is not { } accrued)
            return Quote.Waiting(funding.Missing ?? "");
        if ((final ?? funding.Close.Value) is not { } index)
            return Quote.Waiting(Funding.Name(funding.Close));
        if (new Conversion(index, accrued, basisPoints.ToDecimal(), DaysToMaturity(future, date)).Price is not { } price
            || (price <= Price.Zero && rules.Edition.KeepsPricesWithinLimits))
            return Quote.Waiting(NoPossiblePrice);

        if (final is not null)
            return Quote.Final(new LegPrices(price));

        var waitingFor = european.Value is null
            ? Funding.Name(european)
            : $"the European close, at {TermsOf(product).ClosesAt:HH:mm}";
        return new Quote(PriceStage.Preliminary, new LegPrices(price), waitingFor);
    }

    /// <summary>
    /// When trades at close can become final. Null for any other product, or where nothing waits for it.
    /// </summary>
    public Instant? ClosesAt(Product product, LocalDate date) =>
        product.TotalReturn is { } terms && rules.Edition.WaitsForEuropeanClose
            ? product.Hours.At(date, terms.ClosesAt)
            : null;

    /// <summary>Refuses basis points that give no price above zero on the fixings at hand, or could on none.</summary>
    public Rejection? Check(Future future, LocalDate date, Price basisPoints, decimal? atMarket = null)
    {
        if (future.Market.Product.TotalReturn is null || !rules.Edition.KeepsPricesWithinLimits)
            return null;

        var shareOfIndex =
            new Conversion(Index: 1, 0, basisPoints.ToDecimal(), DaysToMaturity(future, date)).TradedBasis;
        return shareOfIndex <= -1 || Of(future, date, basisPoints, atMarket).WaitingFor == NoPossiblePrice
            ? new(
                RejectReason.ExceedsLimit,
                $"{basisPoints} basis points give {future.Symbol} no possible price; use a spread nearer to zero.")
            : null;
    }

    /// <summary>A day's settlement price at a spread, once the European close is known.</summary>
    public Price? SettlementAt(Future future, LocalDate date, Price? spread) =>
        spread is { } given && Of(future, date, given) is { Stage: PriceStage.Final } quote ? quote.Prices.Front : null;

    /// <summary>The operator's spread, else the day's last trade, else the prior spread; 0 on expiry day.</summary>
    public static Price? SettlementSpread(Future future) => future.Terms.LastTrade == future.Market.Day.Date
        ? Price.Zero
        : future.Prices.GivenSpread ?? future.Book.Statistics.Last ?? future.Prices.PriorSpread;

    /// <summary>Sets the daily and final settlement prices that the fixings now allow.</summary>
    public void Settle(Market market)
    {
        var today = market.Day.Date;
        foreach (var future in market.Futures)
        {
            var isDue = market.Done.HasFlag(DayDuties.Settlement) || future.Prices.GivenSpread is not null;
            if (isDue && !(future.Terms.LastTrade < today) && future.Today.Settlement is { IsGiven: false } settlement
                && SettlementAt(future, today, SettlementSpread(future)) is var price
                && (price is not null || rules.Edition.RestatesEarlierDays))
            {
                settlement.Price = price;
                settlement.Source = price is null ? default : PriceSource.Index;
            }

            if (future is { Prices.RegularFinalPrice: { } regular, Terms.LastTrade: { } expiry }
                && FundingOn(market.Product, expiry).ScaledAccrued is { } accrued)
            {
                var final = new Conversion(regular.ToDecimal(), accrued, 0, 0).Price;
                future.Prices.FinalPrice = final <= Price.Zero && rules.Edition.KeepsPricesWithinLimits ? null : final;
            }
        }
    }

    /// <summary>What a contract's daily or final settlement is still missing.</summary>
    public string? WaitingFor(Future future)
    {
        if (future is { Book.IsListed: false, Terms.LastTrade: { } expiry })
        {
            return future.Prices.RegularFinalPrice is null
                ? "the operator's final price of the regular future"
                : FundingOn(future.Market.Product, expiry).Missing
                    ?? (future.Prices.FinalPrice is null ? "a final price above the accrued funding" : null);
        }

        return SettlementSpread(future) is { } spread
            ? Of(future, future.Market.Day.Date, spread).WaitingFor
            : "the operator's settlement spread";
    }

    private static TotalReturnTerms TermsOf(Product product) =>
        product.TotalReturn ?? throw new RefusedException($"{product.Symbol} is not a total return future.");
}
