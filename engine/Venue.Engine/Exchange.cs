using Venue.Engine.Clearing;
using Venue.Engine.Markets;
using Venue.Engine.Matching;
using Venue.Engine.Members;
using Venue.Engine.OrderEntry;
using Venue.Engine.Orders;
using Venue.Engine.Pricing;
using Venue.Engine.Products;
using Venue.Engine.Risk;
using Venue.Engine.Timetable;
using Venue.Engine.Trades;
using Venue.Engine.Values;

namespace Venue.Engine;

/// <summary>The matching core: a pure function of its commands, with no thread, clock or I/O of its own.</summary>
internal sealed class Exchange
{
    private readonly OrderHandler _entry;

    public Exchange(IMarketListener listener)
    {
        Listener = listener;
        Orders = new OrderKeeper(Stamps, listener);
        Bands = new PriceBands(Markets);
        TotalReturn = new TotalReturnPricing(Fixings);
        Exposures = new FirmExposures(Members, Markets, Orders);
        var reporter = new TradeReporter(Stamps, listener, Orders);
        Clearing = new ClearingHouse(Stamps, listener, Markets, Orders, reporter, TotalReturn);
        Blocks = new BlockDesk(Stamps, listener, Markets, Members, Bands, Clearing);
        var trades = new TradeDesk(Stamps, listener, Markets, Orders, Clearing, reporter);
        var matcher = new Matcher(Rules, Bands, Orders, trades);
        var openingMatch = new OpeningMatch(Orders, trades);
        Timekeeper = new Timekeeper(Stamps, listener, Markets, Orders, matcher, openingMatch, Clearing, Blocks);
        var orderRules = new OrderRules(Markets, Bands);
        _entry = new OrderHandler(Stamps, listener, Markets, Orders, orderRules, new RiskChecks(Markets), matcher, Timekeeper);
    }

    public IMarketListener Listener { get; }

    public Stamps Stamps { get; } = new();

    public Rulebook Rules { get; } = new();

    public MemberDirectory Members { get; } = new();

    public OrderKeeper Orders { get; }

    public Fixings Fixings { get; } = new();

    public MarketDirectory Markets { get; } = new();

    public PriceBands Bands { get; }

    public TotalReturnPricing TotalReturn { get; }

    public FirmExposures Exposures { get; }

    public ClearingHouse Clearing { get; }

    public BlockDesk Blocks { get; }

    public Timekeeper Timekeeper { get; }

    public Instant Now => Stamps.Now;

    /// <summary>When something next falls due. Until then, time passing changes nothing.</summary>
    public Instant NextDue => Timekeeper.NextDue;

    /// <summary>Performs everything due up to and including this instant, in order.</summary>
    public void AdvanceTo(Instant time) => Timekeeper.AdvanceTo(time);

    /// <summary>Carries out a new order, cancel or replace, and gives the reason if it was refused.</summary>
    public Rejection? Submit(Trader trader, in OrderRequest request) => _entry.Submit(trader, request);

    /// <summary>Works out again what a snapshot leaves out, since it follows from the rest.</summary>
    public void FinishRestoring()
    {
        Timekeeper.Rewind();
        foreach (var firm in Members.Firms)
            Exposures.Refresh(firm);
    }
}
