using NodaTime;
using Venue.Admin.Routes;
using Venue.Engine;
using Venue.Engine.Commands;
using Venue.Engine.Markets;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Trades;
using Venue.Engine.Values;
using Venue.Hosting.Configuration;
using Venue.Hosting.Startup;
using Venue.Runtime.Imports;
using Venue.Runtime.Text;

namespace Venue.Cli.Commands;

/// <summary>Takes one total return conversion through the core's own pricing, and shows its working.</summary>
internal sealed class ConversionWalk
{
    private readonly Exchange _exchange;
    private readonly Future _future;
    private readonly Product _product;
    private readonly TotalReturnTerms _terms;
    private readonly LocalDate _date;

    public ConversionWalk(VenueSettings settings, string symbol, LocalDate? date)
    {
        var markets = Preview.Of(settings).Markets;
        var products = markets.Catalogue.Products.Where(product => product.TotalReturn is not null).ToList();
        _product = products.Find(
            product =>
                symbol.Length == product.Symbol.Length + 3
                && symbol.StartsWith(product.Symbol, StringComparison.Ordinal))
            ?? throw new RefusedException(
                $"{symbol} is not a total return future; name a contract of "
                + $"{string.Join(", ", products.Select(product => product.Symbol))}, with its month.");
        _terms = _product.TotalReturn!;
        _date = date ?? markets.Market(_product.Symbol).Day.Date;
        if (_date.Year is < 1972 or > 8998 || !_product.Calendar.IsBusinessDay(_date))
            throw new RefusedException(
                $"{_product.Symbol} does not trade on {_date:uuuu-MM-dd}; choose a trading day.");

        // Only from the European close on does that close count.
        _exchange = Preview.Of(settings with { Clock = _product.Hours.At(_date, _terms.ClosesAt) });
        _future = _exchange.Markets.Future(symbol);
    }

    public void Load(string file, ImportOptions options) =>
        FixingsImport.Read(TextFile.ReadBytes(file), options, _exchange.Markets.Catalogue).ApplyTo(_exchange);

    public void Give(decimal? close, decimal? rate, decimal? accrued, decimal? index)
    {
        var before = _product.Calendar.Add(_date, -1);
        Fixing[] fixings =
        [
            new(_terms.Index, before, close), _exchange.Fixings.RateFor(_terms, before) with { Value = rate },
            new(TotalReturnTerms.AccruedSeries(_product), before, accrued), new(_terms.EuropeanClose, _date, index),
        ];
        new SetFixings([.. fixings.Where(fixing => fixing.Value is not null)
            .Select(fixing => new Row<Fixing>(fixing))]).ApplyTo(_exchange);
    }

    public IEnumerable<(string Step, object? Value, string Working)> Steps(decimal basisPoints)
    {
        var quote = _exchange.TotalReturn.Of(_future, _date, Price.From(basisPoints));
        var funding = _exchange.TotalReturn.FundingOn(_product, _date);
        if (quote.Stage == PriceStage.Unpriced)
            throw new RefusedException(
                $"The price needs {quote.WaitingFor}; give it with --close, --sofr, --accrued or --fixings.");

        var settles = _terms.Settles(_date);
        var expiry = _future.Terms.LastTrade.GetValueOrDefault();
        var index = _exchange.TotalReturn.EuropeanClose(_product, _date).Value
            ?? funding.Close.Value.GetValueOrDefault();
        var days = TotalReturnPricing.DaysToMaturity(_future, _date);
        var basis = new Conversion(index, funding.ScaledAccrued.GetValueOrDefault(), basisPoints, days).TradedBasis;
        var isFinal = quote.Stage == PriceStage.Final;
        return
        [
            ("trade date", $"{_date:uuuu-MM-dd}", $"settles {settles:uuuu-MM-dd}"),
            ("previous close", funding.Close.Value, $"{funding.Close.Series} for {funding.Close.Date:uuuu-MM-dd}"),
            ("rate", funding.Rate.Value, $"{funding.Rate.Series} for {funding.Rate.Date:uuuu-MM-dd}, in percent"),
            ("funding days", funding.Days,
                $"from {_terms.Settles(funding.Close.Date):uuuu-MM-dd} to {settles:uuuu-MM-dd}"),
            ("daily funding", Shown(funding.Daily), "previous close x rate x funding days / 360"),
            ("accrued funding", Shown(funding.Accrued), "through the previous day, plus the daily funding"),
            ("days to maturity", days,
                $"from {settles:uuuu-MM-dd} to {_terms.Settles(expiry):uuuu-MM-dd}; expiry is {expiry:uuuu-MM-dd}"),
            ("index", index, isFinal ? "the European close, or the parties' own level" : "the previous close"),
            ("traded basis", Shown(basis), $"index x {basisPoints} / 10000 x days to maturity / 360"),
            ("price", $"{quote.Prices.Front.ToDecimal():F3}",
                $"index - accrued funding + traded basis; {(isFinal ? "final" : "preliminary")}"),
        ];
    }

    private static decimal? Shown(decimal? points) => TotalReturnRoutes.Rounded(points);
}
