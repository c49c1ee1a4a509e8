namespace Venue.Engine;

/// <summary>The matching core: a pure function of its commands, with no thread, clock or I/O of its own.</summary>
internal sealed class Exchange
{
    private readonly OrderEntry _entry;
    private readonly Timekeeper _timekeeper;

    public Exchange(IMarketListener listener)
    {
        Tape = new Tape(listener);
        Orders = new OrderKeeper(Tape);
        var reporter = new TradeReporter(Tape, Orders);
        TotalReturn = new TotalReturnPricing(Fixings);
        Clearing = new ClearingHouse(Tape, Orders, reporter, TotalReturn);
        Blocks = new BlockDesk(Tape, Markets, Members, Clearing);
        var trades = new TradeDesk(Tape, Orders, Clearing, reporter);
        var matcher = new Matcher(Tape, Orders, trades);
        _timekeeper = new Timekeeper(Tape, Markets, Orders, matcher, new OpeningMatch(Orders, trades), Clearing, Blocks);
        _entry = new OrderEntry(Tape, Markets, Orders, matcher, _timekeeper);
    }

    public Tape Tape { get; }

    public Members Members { get; } = new();

    public MarketDirectory Markets { get; } = new();

    public OrderKeeper Orders { get; }

    public ClearingHouse Clearing { get; }

    public BlockDesk Blocks { get; }

    public Fixings Fixings { get; } = new();

    public TotalReturnPricing TotalReturn { get; }

    public Instant Now => Tape.Now;

    /// <summary>When something next falls due. Until then, time passing changes nothing.</summary>
    public Instant NextDue => _timekeeper.NextDue;

    /// <summary>Performs everything due up to and including this instant, in order.</summary>
    public void AdvanceTo(Instant time) => _timekeeper.AdvanceTo(time);

    public void Submit(Trader trader, in OrderRequest request) => _entry.Submit(trader, request);

    /// <summary>Lists a catalogue's products, or changes to it from the current one.</summary>
    public void Configure(Catalogue catalogue, bool alwaysOpen)
    {
        CatalogueChange.Check(this, catalogue);
        foreach (var removed in Markets.All.Where(market => catalogue.Find(market.Product.Symbol) is null))
            Orders.Forget(removed, needed: []);

        Markets.Configure(catalogue, alwaysOpen, Now);
        foreach (var market in Markets.All)
        {
            Review(market);
            if (market.Trades.Deferred.Count > 0)
                Clearing.Revise(market);
        }
    }

    /// <summary>Brings a market's phases and timers in line after an operator changed it.</summary>
    public void Review(Market market) => _timekeeper.Review(market);

    /// <summary>Works out again what a snapshot leaves out, since it follows from the rest.</summary>
    public void FinishRestoring()
    {
        _timekeeper.Rewind();
        foreach (var firm in Members.Firms)
            Exposure.Refresh(firm, this);
    }
}
