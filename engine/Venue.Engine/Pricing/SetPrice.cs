namespace Venue.Engine;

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
        var contract = Check(exchange);
        Set(contract);
        exchange.Clearing.Revise(contract.Market);
    }

    public Contract Check(Exchange exchange)
    {
        var contract = exchange.Markets.Contract(Symbol);
        var (market, price) = (contract.Market, Price.From(Value));
        var (today, isDaily) = (market.Day.Date, Kind is PriceKind.Settlement or PriceKind.Marker);
        if (market.IsDormant && Kind != PriceKind.Final)
            throw new RefusedException($"{market.Product.Symbol} is dormant, and its last prices are final.", Refusal.Conflict);
        if (IsBasisPoints(contract) && Date is not null && Date != today)
            throw new RefusedException($"{Symbol} takes only today's spread; correct an earlier day through its fixings.");
        if (price <= Price.Zero && !IsBasisPoints(contract))
            throw new RefusedException("The price must be above zero.");
        if (isDaily && !price.IsOn(contract.Book.Tick))
            throw new RefusedException($"{price} is not a multiple of {Symbol}'s tick, {contract.Book.Tick}.");
        if (Kind == PriceKind.Marker && market.Product.Tamm is null && !market.Books.Exists(book => book.Benchmark == Benchmark.Marker))
            throw new RefusedException($"{market.Product.Symbol} has no Morning Marker.");
        if (Date is { } date && date != today && !(isDaily && contract.Days.ContainsKey(date)))
            throw new RefusedException($"{Symbol} holds no trades from {date:uuuu-MM-dd}; leave the date out to price {today:uuuu-MM-dd}.");
        if (Kind == PriceKind.Final && !(contract.Terms.LastTrade <= today))
        {
            throw new RefusedException(
                contract.Terms.LastTrade is { } last
                    ? $"{Symbol} takes a final price from its last trading day, {last:uuuu-MM-dd}."
                    : $"{Symbol} never expires.",
                Refusal.Conflict);
        }

        return contract;
    }

    public void Set(Contract contract)
    {
        var (price, date) = (Price.From(Value), Date ?? contract.Market.Day.Date);
        if (contract.Market.Product.TotalReturn is not null)
        {
            _ = Kind switch
            {
                PriceKind.Final => contract.RegularFinalPrice = price,
                PriceKind.Reference => contract.PriorSpread = price,
                _ => contract.GivenSpread = price,
            };
        }
        else if (Kind == PriceKind.Final)
        {
            contract.FinalPrice = price;
        }
        else if (Kind == PriceKind.Reference)
        {
            contract.PriorSettlement = price;
        }
        else
        {
            var daily = contract.On(date)[Kind == PriceKind.Marker ? Benchmark.Marker : Benchmark.Settlement];
            var isAnchor = contract.PriorSettlement is null || contract.PriorSettlement == daily.Price;
            (daily.Price, daily.Source) = (price, PriceSource.Operator);

            // A late settlement is also the anchor that today has been missing, or corrects the one that it has.
            if (Kind == PriceKind.Settlement && date < contract.Market.Day.Date && isAnchor)
                contract.PriorSettlement = price;
        }
    }

    private bool IsBasisPoints(Contract contract) => contract.Market.Product.TotalReturn is not null && Kind != PriceKind.Final;
}

/// <summary>Several prices, all or none.</summary>
internal sealed record SetPrices(IReadOnlyList<Row<SetPrice>> Rows) : OperatorCommand
{
    public override void ApplyTo(Exchange exchange)
    {
        Rows.CheckEach(price => price.Check(exchange));
        var contracts = Rows.Select(row => (Price: row.Item, Contract: exchange.Markets.Contract(row.Item.Symbol))).ToList();
        contracts.ForEach(row => row.Price.Set(row.Contract));
        foreach (var market in contracts.Select(row => row.Contract.Market).Distinct())
            exchange.Clearing.Revise(market);
    }
}
